// A robot on Fast DDS, the other vendor under ROS 2, on loopback only. It owns the clock: it sends
// /clock and odom, waits for the cmd_accel with that stamp, moves on by 20 ms and prints
// "t x y vx vy". Fast CDR does its serialisation, so it shares nothing with the nodes.
//
// usage: fastdds_robot DOMAIN X Y STEPS [garbage]
#include <fastcdr/Cdr.h>
#include <fastdds/rtps/transport/UDPv4TransportDescriptor.h>
#include <fastrtps/utils/IPLocator.h>

#include <cmath>
#include <cstdio>
#include <cstring>
#include <fastdds/dds/domain/DomainParticipant.hpp>
#include <fastdds/dds/domain/DomainParticipantFactory.hpp>
#include <fastdds/dds/publisher/DataWriter.hpp>
#include <fastdds/dds/publisher/Publisher.hpp>
#include <fastdds/dds/subscriber/DataReader.hpp>
#include <fastdds/dds/subscriber/SampleInfo.hpp>
#include <fastdds/dds/subscriber/Subscriber.hpp>
#include <random>

using namespace eprosima::fastdds::dds;
using eprosima::fastcdr::Cdr;
using eprosima::fastcdr::FastBuffer;
namespace rtps = eprosima::fastrtps::rtps;
using Bytes = std::vector<char>;

// A type whose samples are already serialised.
struct Raw : TopicDataType {
  explicit Raw(const char* name) {
    setName(name);
    m_typeSize = 2048;
    auto_fill_type_object(false);
    auto_fill_type_information(false);
  }
  bool serialize(void* data, rtps::SerializedPayload_t* payload) override {
    auto& bytes = *static_cast<Bytes*>(data);
    std::memcpy(payload->data, bytes.data(), bytes.size());
    payload->length = bytes.size();
    return true;
  }
  bool deserialize(rtps::SerializedPayload_t* payload, void* data) override {
    static_cast<Bytes*>(data)->assign(payload->data, payload->data + payload->length);
    return true;
  }
  std::function<uint32_t()> getSerializedSizeProvider(void* data) override {
    return [data] { return static_cast<uint32_t>(static_cast<Bytes*>(data)->size()); };
  }
  void* createData() override { return new Bytes; }
  void deleteData(void* data) override { delete static_cast<Bytes*>(data); }
  bool getKey(void*, rtps::InstanceHandle_t*, bool) override { return false; }
};

struct Peer {
  DomainParticipant* participant;
  Publisher* publisher;
  Subscriber* subscriber;

  explicit Peer(int domain) {
    auto udp = std::make_shared<eprosima::fastdds::rtps::UDPv4TransportDescriptor>();
    udp->interfaceWhiteList.push_back("127.0.0.1");
    udp->maxInitialPeersRange = 32;
    rtps::Locator_t loopback;
    rtps::IPLocator::setIPv4(loopback, "127.0.0.1");
    DomainParticipantQos qos;
    qos.transport().use_builtin_transports = false;
    qos.transport().user_transports.push_back(udp);
    // Naming a unicast locator turns multicast discovery off.
    qos.wire_protocol().builtin.metatrafficUnicastLocatorList.push_back(loopback);
    qos.wire_protocol().builtin.initialPeersList.push_back(loopback);
    participant = DomainParticipantFactory::get_instance()->create_participant(domain, qos);
    publisher = participant->create_publisher(PUBLISHER_QOS_DEFAULT);
    subscriber = participant->create_subscriber(SUBSCRIBER_QOS_DEFAULT);
  }

  Topic* topic(const char* name, const char* type) {
    TypeSupport(new Raw(type)).register_type(participant);
    return participant->create_topic(name, type, TOPIC_QOS_DEFAULT);
  }

  // The default QoS of ROS.
  template <typename Qos>
  static Qos reliable(Qos qos, DurabilityQosPolicyKind durability) {
    qos.reliability().kind = RELIABLE_RELIABILITY_QOS;
    qos.durability().kind = durability;
    qos.history().depth = 10;
    qos.endpoint().history_memory_policy = rtps::PREALLOCATED_WITH_REALLOC_MEMORY_MODE;
    qos.data_sharing().off();
    return qos;
  }

  DataWriter* writer(const char* name, const char* type,
                     DurabilityQosPolicyKind durability = VOLATILE_DURABILITY_QOS) {
    return publisher->create_datawriter(topic(name, type),
                                        reliable(DATAWRITER_QOS_DEFAULT, durability));
  }

  DataReader* reader(const char* name, const char* type,
                     DurabilityQosPolicyKind durability = VOLATILE_DURABILITY_QOS) {
    return subscriber->create_datareader(topic(name, type),
                                         reliable(DATAREADER_QOS_DEFAULT, durability));
  }
};

struct Robot {
  int64_t nanos;
  double x, y, vx, vy;
};

template <typename Fields>
Bytes encode(bool big_endian, Fields fields) {
  Bytes bytes(2048);
  FastBuffer buffer(bytes.data(), bytes.size());
  Cdr cdr(buffer, big_endian ? Cdr::BIG_ENDIANNESS : Cdr::LITTLE_ENDIANNESS, Cdr::DDS_CDR);
  cdr.serialize_encapsulation();
  fields(cdr);
  bytes.resize(cdr.getSerializedDataLength());
  return bytes;
}

void stamp(Cdr& cdr, int64_t nanos) {
  cdr << int32_t(nanos / 1000000000) << uint32_t(nanos % 1000000000);
}

// The body is turned, so the twist is not the world's velocity.
Bytes odometry(const Robot& robot, bool big_endian) {
  return encode(big_endian, [&](Cdr& cdr) {
    const double yaw = 0.7, c = std::cos(yaw), s = std::sin(yaw);
    const std::array<double, 36> covariance{};
    stamp(cdr, robot.nanos);
    cdr << std::string("map") << std::string("base_link") << robot.x << robot.y << 0.0;
    cdr << 0.0 << 0.0 << std::sin(yaw / 2) << std::cos(yaw / 2) << covariance;
    cdr << c * robot.vx + s * robot.vy << c * robot.vy - s * robot.vx << 0.0;
    cdr << 0.0 << 0.0 << 0.0 << covariance;
  });
}

// Takes the next message and reads its header; `rest` reads what follows.
template <typename Fields>
bool take(DataReader* reader, Fields rest) {
  Bytes bytes;
  SampleInfo info;
  if (reader->take_next_sample(&bytes, &info) != ReturnCode_t::RETCODE_OK || !info.valid_data) {
    return false;
  }
  FastBuffer buffer(bytes.data(), bytes.size());
  Cdr cdr(buffer, Cdr::DEFAULT_ENDIAN, Cdr::DDS_CDR);
  int32_t sec;
  uint32_t nanosec;
  std::string frame;
  cdr.read_encapsulation();
  cdr >> sec >> nanosec >> frame;
  return frame == "map" && rest(cdr, sec * 1000000000LL + nanosec);
}

// Bytes that are no message of any type in use: cut short, with a wild length or encoding.
Bytes garbage(std::mt19937& random) {
  Bytes bytes(4 + 4 * (random() % 200), char(0xF0));
  for (size_t k = 4; k < bytes.size(); k++) bytes[k] |= char(random());
  const char encodings[] = {0, 1, 1, 1, 3, 7, 99};
  bytes[0] = bytes[2] = bytes[3] = 0;
  bytes[1] = encodings[random() % sizeof encodings];
  return bytes;
}

int main(int argc, char** argv) {
  Peer peer(std::atoi(argv[1]));
  Robot robot{0, std::atof(argv[2]), std::atof(argv[3]), 0, 0};
  DataWriter* clock = peer.writer("rt/clock", "rosgraph_msgs::msg::dds_::Clock_");
  DataWriter* odom = peer.writer("rt/odom", "nav_msgs::msg::dds_::Odometry_");
  DataReader* commands = peer.reader("rt/cmd_accel", "geometry_msgs::msg::dds_::AccelStamped_");
  DataReader* map = peer.reader("rt/map", "nav_msgs::msg::dds_::OccupancyGrid_",
                                TRANSIENT_LOCAL_DURABILITY_QOS);
  // Never read. When this process is killed, the nodes are left with readers that do not answer.
  peer.reader("rt/kernel_slice", "nav_msgs::msg::dds_::OccupancyGrid_");
  peer.reader("rt/path", "nav_msgs::msg::dds_::Path_");
  peer.reader("rt/reactive_nav_node/markers", "visualization_msgs::msg::dds_::MarkerArray_");
  std::vector<DataWriter*> victims;
  if (argc > 5) {
    victims = {odom, peer.writer("rt/goal_pose", "geometry_msgs::msg::dds_::PoseStamped_"),
               peer.writer("rt/joint_states", "sensor_msgs::msg::dds_::JointState_"),
               peer.writer("rt/tf", "tf2_msgs::msg::dds_::TFMessage_"),
               peer.writer("rt/kernel_file", "std_msgs::msg::dds_::String_",
                           TRANSIENT_LOCAL_DURABILITY_QOS),
               peer.writer("rq/reactive_nav_node/set_parametersRequest",
                           "rcl_interfaces::srv::dds_::SetParameters_Request_")};
  }

  const eprosima::fastrtps::Duration_t patience(0, 200000000);
  while (!take(map, [](Cdr& cdr, int64_t) {
    int32_t time[2];
    float resolution;
    uint32_t width, height;
    std::array<double, 7> origin;
    std::vector<int8_t> cells;
    cdr >> time[0] >> time[1] >> resolution >> width >> height >> origin >> cells;
    return std::fprintf(stderr, "map %u x %u = %zu\n", width, height, cells.size()) > 0;
  })) {
    map->wait_for_unread_message(patience);
  }

  std::mt19937 random(1);
  for (int step = 0; step < std::atoi(argv[4]); step++) {
    if (!victims.empty()) {
      Bytes noise = garbage(random);
      victims[step % victims.size()]->write(&noise);
    }
    double ax, ay;
    for (bool answered = false; !answered;) {
      Bytes time = encode(false, [&](Cdr& cdr) { stamp(cdr, robot.nanos); });
      Bytes state = odometry(robot, step % 2 == 1);
      clock->write(&time);
      odom->write(&state);
      while (!answered && commands->wait_for_unread_message(patience)) {
        answered = take(commands, [&](Cdr& cdr, int64_t nanos) {
          cdr >> ax >> ay;
          return nanos == robot.nanos;
        });
      }
    }
    const double dt = 0.02;
    robot = {robot.nanos + 20000000, robot.x + (robot.vx + ax * dt / 2) * dt,
             robot.y + (robot.vy + ay * dt / 2) * dt, robot.vx + ax * dt, robot.vy + ay * dt};
    std::printf("%.2f %.17g %.17g %.17g %.17g\n", robot.nanos / 1e9, robot.x, robot.y, robot.vx,
                robot.vy);
    std::fflush(stdout);
  }
  std::_Exit(0);
}
