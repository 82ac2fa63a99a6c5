// A client of Nav2's actions, on loopback only. Cyclone's own compiler makes its types from
// nav2_actions.idl, so it shares nothing with the nodes. It prints what it is told.
//
// usage: action_client DOMAIN TAG, where TAG, from 1 to 255, marks its goals
#include <dds/dds.h>
#include <stdio.h>
#include <stdlib.h>

#include "nav2_actions.h"

#define TO(part) nav2_msgs_action_dds__NavigateToPose_##part
#define THROUGH(part) nav2_msgs_action_dds__NavigateThroughPoses_##part
#define CANCEL(part) action_msgs_srv_dds__CancelGoal_##part
#define STATE(part) lifecycle_msgs_srv_dds__GetState_##part
#define SERVICE(name, family, part) \
  service(name, &family(part##Request__desc), &family(part##Response__desc))

typedef struct {
  dds_entity_t requests, replies;
} Service;

static const char *LOOPBACK =
    "<General><Interfaces><NetworkInterface address=\"127.0.0.1\"/></Interfaces>"
    "<AllowMulticast>false</AllowMulticast></General>"
    "<Discovery><ParticipantIndex>auto</ParticipantIndex>"
    "<MaxAutoParticipantIndex>119</MaxAutoParticipantIndex>"
    "<Peers><Peer address=\"127.0.0.1\"/></Peers></Discovery>";

static dds_entity_t participant;
static RequestId last;

static dds_entity_t endpoint(const char *topic, const dds_topic_descriptor_t *type, bool writes,
                             dds_durability_kind_t durability) {
  dds_qos_t *qos = dds_create_qos();
  dds_qset_reliability(qos, DDS_RELIABILITY_RELIABLE, DDS_SECS(1));
  dds_qset_history(qos, DDS_HISTORY_KEEP_LAST, 1);
  dds_qset_durability(qos, durability);
  dds_entity_t named = dds_create_topic(participant, type, topic, NULL, NULL);
  return (writes ? dds_create_writer : dds_create_reader)(participant, named, qos, NULL);
}

static Service service(const char *name, const dds_topic_descriptor_t *request,
                       const dds_topic_descriptor_t *response) {
  char topic[200];
  Service made;
  snprintf(topic, sizeof topic, "rr/%sReply", name);
  made.replies = endpoint(topic, response, false, DDS_DURABILITY_VOLATILE);
  snprintf(topic, sizeof topic, "rq/%sRequest", name);
  made.requests = endpoint(topic, request, true, DDS_DURABILITY_VOLATILE);
  while (dds_get_matched_subscriptions(made.requests, NULL, 0) < 1 ||
         dds_get_matched_publications(made.replies, NULL, 0) < 1) {
    dds_sleepfor(DDS_MSECS(10));
  }
  return made;
}

// The next message, which is valid until the one after it.
static void *next(dds_entity_t reader) {
  void *sample = NULL;
  dds_sample_info_t info;
  while (dds_take(reader, &sample, &info, 1, 1) < 1 || !info.valid_data) {
    dds_sleepfor(DDS_MSECS(2));
  }
  return sample;
}

static void *call(Service service, void *request) {
  last.number++;
  *(RequestId *)request = last;
  dds_write(service.requests, request);
  RequestId *reply = next(service.replies);
  if (reply->client != last.client || reply->number != last.number) {
    exit(3);
  }
  return reply;
}

static Place place(double x, double y) {
  return (Place){.frame = "map", .position = {x, y, 0}, .orientation = {0, 0, 0, 1}};
}

static void print_result(const char *what, int status, const Outcome *result) {
#ifdef JAZZY
  printf("%s: status %d, code %d, '%s'\n", what, status, result->error_code, result->error_msg);
#else
  printf("%s: status %d, %d\n", what, status, result->empty);
#endif
}

static void cancel_and_fail(uint8_t tag) {
  Service goals = SERVICE("navigate_to_pose/_action/send_goal", TO, SendGoal_);
  Service results = SERVICE("navigate_to_pose/_action/get_result", TO, GetResult_);
  Service cancels = SERVICE("navigate_to_pose/_action/cancel_goal", CANCEL, );
  dds_entity_t feedback = endpoint("rt/navigate_to_pose/_action/feedback",
                                   &TO(FeedbackMessage__desc), false, DDS_DURABILITY_VOLATILE);
  Uuid far = {{tag, 1}};
  TO(SendGoal_Response_) *taken =
      call(goals, &(TO(SendGoal_Request_)){.id = far, .pose = place(59, 1), .tree = ""});
  TO(FeedbackMessage_) *news = next(feedback);
  printf("accepted %d; feedback on goal %d in %s, far %d\n", taken->accepted, news->id.bytes[1],
         news->progress.pose.frame, news->progress.distance > 5);
  CANCEL(Response_) *cancelled = call(cancels, &(CANCEL(Request_)){.info = {.id = far}});
  printf("cancel: code %d, %u goal\n", cancelled->code, cancelled->canceling._length);
  TO(GetResult_Response_) *end = call(results, &(TO(GetResult_Request_)){.id = far});
  print_result("cancelled", end->status, &end->result);

  Uuid solid = {{tag, 2}};
  call(goals, &(TO(SendGoal_Request_)){.id = solid, .pose = place(4, 3), .tree = ""});
  end = call(results, &(TO(GetResult_Request_)){.id = solid});
  print_result("in a wall", end->status, &end->result);
}

static void drive_through(uint8_t tag) {
  Service goals = SERVICE("navigate_through_poses/_action/send_goal", THROUGH, SendGoal_);
  Service results = SERVICE("navigate_through_poses/_action/get_result", THROUGH, GetResult_);
  dds_entity_t feedback = endpoint("rt/navigate_through_poses/_action/feedback",
                                   &THROUGH(FeedbackMessage__desc), false, DDS_DURABILITY_VOLATILE);
  Uuid id = {{tag, 3}};
  Place poses[] = {place(6, 3), place(2, 3)};
  call(goals, &(THROUGH(SendGoal_Request_)){.id = id, .poses = {2, 2, poses, false}, .tree = ""});
  THROUGH(GetResult_Response_) *end = call(results, &(THROUGH(GetResult_Request_)){.id = id});
  print_result("through", end->status, &end->result);
  THROUGH(FeedbackMessage_) *news;
  do {
    news = next(feedback);
  } while (news->poses != 1 || news->progress.distance > 0.4);
  printf("last at %.0f %.0f\n", news->progress.pose.position[0], news->progress.pose.position[1]);
  action_msgs_msg_dds__GoalStatusArray_ *all =
      next(endpoint("rt/navigate_through_poses/_action/status",
                    &action_msgs_msg_dds__GoalStatusArray__desc, false,
                    DDS_DURABILITY_TRANSIENT_LOCAL));
  printf("listed as %d\n", all->goals._buffer[all->goals._length - 1].status);
}

int main(int count, char **words) {
  if (count != 3) {
    return 2;
  }
  dds_domainid_t domain = (dds_domainid_t)atoi(words[1]);
  uint8_t tag = (uint8_t)atoi(words[2]);
  if (dds_create_domain(domain, LOOPBACK) < 0) {
    return 2;
  }
  participant = dds_create_participant(domain, NULL, NULL);
  last.client = tag;
  Service states = SERVICE("bt_navigator/get_state", STATE, );
  STATE(Response_) *state;
  while ((state = call(states, &(STATE(Request_)){0}))->id != 3) {
    dds_sleepfor(DDS_MSECS(50));
  }
  printf("%s\n", state->label);
  cancel_and_fail(tag);
  drive_through(tag);
  return dds_delete(participant) < 0;
}
