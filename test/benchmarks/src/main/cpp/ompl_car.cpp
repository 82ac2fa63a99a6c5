// A car of fixed speed under one of OMPL's control planners, for OmplBenchmark.
// Usage: ompl_car PLANNER RUNS SECONDS < problem. Prints "solved milliseconds" for each run.
//
// OMPL gets the benefit of every doubt: collisions are looked up in a grid of nearby edges, and only
// at the end of each step, where vnav checks the whole arc.
#include <ompl/base/goals/GoalSampleableRegion.h>
#include <ompl/base/objectives/PathLengthOptimizationObjective.h>
#include <ompl/base/spaces/SE2StateSpace.h>
#include <ompl/control/SimpleSetup.h>
#include <ompl/control/planners/est/EST.h>
#include <ompl/control/planners/kpiece/KPIECE1.h>
#include <ompl/control/planners/pdst/PDST.h>
#include <ompl/control/planners/rrt/RRT.h>
#include <ompl/control/planners/sst/SST.h>
#include <ompl/control/planners/syclop/GridDecomposition.h>
#include <ompl/control/planners/syclop/SyclopRRT.h>
#include <ompl/control/spaces/DiscreteControlSpace.h>

#include <algorithm>
#include <cmath>
#include <ctime>
#include <iostream>

namespace ob = ompl::base;
namespace oc = ompl::control;
using Pose = ob::SE2StateSpace::StateType;

namespace {

// A segment with a radius. A disc is one of no length.
struct Edge {
  double ax, ay, bx, by, radius;

  double distance(double x, double y) const {
    double dx = bx - ax, dy = by - ay, px = x - ax, py = y - ay, squared = dx * dx + dy * dy;
    double s = squared > 0 ? std::clamp((px * dx + py * dy) / squared, 0.0, 1.0) : 0;
    return std::sqrt((px - s * dx) * (px - s * dx) + (py - s * dy) * (py - s * dy)) - radius;
  }
};

struct Problem {
  double radius, speed, curvature, step, minX, minY, maxX, maxY, x, y, heading, goalX, goalY, tolerance;
  int columns;
  std::vector<std::vector<Edge>> cells;  // One metre square.

  explicit Problem(std::istream &in) {
    in >> radius >> speed >> curvature >> step >> minX >> minY >> maxX >> maxY;
    in >> x >> y >> heading >> goalX >> goalY >> tolerance;
    columns = int(maxX - minX) + 1;
    cells.resize(columns * (int(maxY - minY) + 1));
    for (Edge e; in >> e.ax >> e.ay >> e.bx >> e.by >> e.radius;)
      for (size_t k = 0; k < cells.size(); k++)
        if (e.distance(minX + k % columns + 0.5, minY + k / columns + 0.5) < radius + 0.71) cells[k].push_back(e);
  }

  // A step is shorter than the disc is wide, so it cannot jump over an edge.
  bool free(const Pose &pose) const {
    double px = pose.getX(), py = pose.getY();
    if (px <= minX + radius || px >= maxX - radius || py <= minY + radius || py >= maxY - radius) return false;
    for (const Edge &e : cells[int(py - minY) * columns + int(px - minX)])
      if (e.distance(px, py) <= radius) return false;
    return true;
  }

  void drive(const Pose &from, int steer, double seconds, Pose &to) const {
    double metres = speed * seconds, half = steer * curvature * metres / 2, yaw = from.getYaw();
    double chord = half == 0 ? metres : metres * std::sin(half) / half;
    to.setXY(from.getX() + chord * std::cos(yaw + half), from.getY() + chord * std::sin(yaw + half));
    yaw += 2 * half;
    to.setYaw(yaw - 2 * M_PI * std::floor(yaw / (2 * M_PI) + 0.5));
  }
};

// The goal's position, with any heading.
class Goal : public ob::GoalSampleableRegion {
 public:
  Goal(const ob::SpaceInformationPtr &si, const Problem &problem) : GoalSampleableRegion(si), p(problem) {
    setThreshold(p.tolerance);
  }
  double distanceGoal(const ob::State *state) const override {
    return std::hypot(state->as<Pose>()->getX() - p.goalX, state->as<Pose>()->getY() - p.goalY);
  }
  void sampleGoal(ob::State *state) const override {
    state->as<Pose>()->setXY(p.goalX, p.goalY);
    state->as<Pose>()->setYaw(random.uniformReal(-M_PI, M_PI));
  }
  unsigned int maxSampleCount() const override { return 100; }

 private:
  const Problem &p;
  mutable ompl::RNG random;
};

class Grid : public oc::GridDecomposition {
 public:
  explicit Grid(const ob::RealVectorBounds &bounds) : GridDecomposition(16, 2, bounds) {}
  void project(const ob::State *state, std::vector<double> &place) const override {
    place = {state->as<Pose>()->getX(), state->as<Pose>()->getY()};
  }
  void sampleFullState(const ob::StateSamplerPtr &sampler, const std::vector<double> &place,
                       ob::State *state) const override {
    sampler->sampleUniform(state);
    state->as<Pose>()->setXY(place[0], place[1]);
  }
};

ob::PlannerPtr planner(const std::string &name, const oc::SpaceInformationPtr &si, const ob::RealVectorBounds &bounds) {
  if (name == "RRT") return std::make_shared<oc::RRT>(si);
  if (name == "KPIECE1") return std::make_shared<oc::KPIECE1>(si);
  if (name == "EST") return std::make_shared<oc::EST>(si);
  if (name == "PDST") return std::make_shared<oc::PDST>(si);
  if (name == "SST") return std::make_shared<oc::SST>(si);
  auto syclop = std::make_shared<oc::SyclopRRT>(si, std::make_shared<Grid>(bounds));
  syclop->setNumFreeVolumeSamples(5000);  // The default of 100,000 would take longer than the search.
  return syclop;
}

double milliseconds() {
  timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

void run(const Problem &p, const std::string &name, double seconds) {
  double started = milliseconds();
  auto space = std::make_shared<ob::SE2StateSpace>();
  ob::RealVectorBounds bounds(2);
  bounds.low = {p.minX, p.minY};
  bounds.high = {p.maxX, p.maxY};
  space->setBounds(bounds);
  oc::SimpleSetup setup(std::make_shared<oc::DiscreteControlSpace>(space, -1, 1));
  setup.setStateValidityChecker([&](const ob::State *state) { return p.free(*state->as<Pose>()); });
  setup.setStatePropagator([&](const ob::State *from, const oc::Control *control, double time, ob::State *to) {
    p.drive(*from->as<Pose>(), control->as<oc::DiscreteControlSpace::ControlType>()->value, time, *to->as<Pose>());
  });
  auto si = setup.getSpaceInformation();
  si->setPropagationStepSize(p.step);
  si->setMinMaxControlDuration(1, 10);
  ob::ScopedState<ob::SE2StateSpace> start(space);
  start->setXY(p.x, p.y);
  start->setYaw(p.heading);
  setup.setStartState(start);
  setup.setGoal(std::make_shared<Goal>(si, p));
  setup.setPlanner(planner(name, si, bounds));
  // SST would go on improving, so any path is declared good enough.
  auto length = std::make_shared<ob::PathLengthOptimizationObjective>(si);
  length->setCostThreshold(ob::Cost(1e9));
  setup.setOptimizationObjective(length);
  // The clock is a system call, so it is read now and then.
  long asked = 0;
  bool late = false;
  setup.solve(ob::PlannerTerminationCondition(
      [&] { return late = late || (++asked % 256 == 0 && milliseconds() - started > 1e3 * seconds); }));
  std::cout << setup.haveExactSolutionPath() << ' ' << milliseconds() - started << std::endl;
}

}  // namespace

int main(int argc, char **argv) {
  if (argc != 4) return 2;
  ompl::msg::setLogLevel(ompl::msg::LOG_ERROR);
  ompl::RNG::setSeed(1);
  Problem problem(std::cin);
  for (int k = 0; k < std::stoi(argv[2]); k++) run(problem, argv[1], std::stod(argv[3]));
}
