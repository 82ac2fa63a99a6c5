// Prints where sdformat puts each box of a world: the extent of its corners in x and y.
#include <algorithm>
#include <iostream>
#include <sdf/Box.hh>
#include <sdf/Collision.hh>
#include <sdf/Geometry.hh>
#include <sdf/Link.hh>
#include <sdf/Model.hh>
#include <sdf/Root.hh>
#include <sdf/World.hh>

using ignition::math::Pose3d;
using ignition::math::Vector3d;

template <typename Posed>
Pose3d resolved(const Posed &posed) {
  Pose3d pose;
  for (const auto &error : posed.SemanticPose().Resolve(pose)) {
    std::cerr << error << '\n';
    std::exit(1);
  }
  return pose;
}

void print(const sdf::Model &model, const Pose3d &parent) {
  const Pose3d place = parent * resolved(model);
  for (uint64_t l = 0; l < model.LinkCount(); l++) {
    const sdf::Link &link = *model.LinkByIndex(l);
    for (uint64_t c = 0; c < link.CollisionCount(); c++) {
      const sdf::Collision &collision = *link.CollisionByIndex(c);
      const Pose3d pose = place * resolved(link) * resolved(collision);
      const Vector3d half = collision.Geom()->BoxShape()->Size() / 2;
      Vector3d least = pose.Pos();
      Vector3d most = pose.Pos();
      for (int k = 0; k < 8; k++) {
        const Vector3d sign(k & 1 ? 1 : -1, k & 2 ? 1 : -1, k & 4 ? 1 : -1);
        const Vector3d corner = pose.CoordPositionAdd(half * sign);
        least.Min(corner);
        most.Max(corner);
      }
      std::cout << least.X() << ' ' << least.Y() << ' ' << most.X() << ' ' << most.Y() << '\n';
    }
  }
  for (uint64_t m = 0; m < model.ModelCount(); m++) {
    print(*model.ModelByIndex(m), place);
  }
}

int main(int, char **argv) {
  sdf::Root root;
  for (const auto &error : root.Load(argv[1])) {
    std::cerr << error << '\n';
    return 1;
  }
  const sdf::World &world = *root.WorldByIndex(0);
  for (uint64_t m = 0; m < world.ModelCount(); m++) {
    print(*world.ModelByIndex(m), Pose3d::Zero);
  }
}
