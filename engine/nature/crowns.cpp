#include "engine/nature/crowns.h"

#include <glm/geometric.hpp>

#include "engine/nature/dice.h"

// The shares in here are by eye.
namespace overland {
namespace {

class CrownGrower {
 public:
  CrownGrower(const Crown& crown, uint32_t seed, PlantBuilder& builder)
      : crown_(crown), dice_(seed), builder_(builder) {}

  void grow() {
    grow_trunk();
    std::vector<glm::vec3> clumps(crown_.clumps);
    for (size_t i = 0; i < clumps.size(); ++i) clumps[i] = clump_place(static_cast<float>(i));
    // The farthest first: they make the limbs that the others branch from.
    std::stable_sort(clumps.begin(), clumps.end(),
                     [&](glm::vec3 a, glm::vec3 b) { return glm::distance(a, fork()) > glm::distance(b, fork()); });
    for (const glm::vec3 clump : clumps) {
      reach(clump);
      leaf_out(clump);
    }
    add_wood();
  }

 private:
  struct Node {
    glm::vec3 at;
    int parent;
    float load = 0;  ///< the clumps that it bears
  };

  [[nodiscard]] glm::vec3 fork() const { return {0, 0, crown_.base}; }
  [[nodiscard]] float depth() const { return crown_.height - crown_.base; }
  [[nodiscard]] float clump_radius() const { return 0.42F * crown_.card_size; }

  void grow_trunk() {
    constexpr int kJoints = 7;
    const float top = crown_.base + crown_.leader * depth();
    glm::vec3 at(0, 0, -0.03F * crown_.height);
    branches_.emplace_back();
    for (int i = 0; i <= kJoints; ++i) {
      branches_[0].push_back(i);
      nodes_.push_back({at, i - 1});
      at += dice_.direction() * (i > 0 ? 0.022F * top : 0);
      at.z = i == 0 ? 0.06F * top : top * static_cast<float>(i + 1) / kJoints;
    }
    for (Node& node : nodes_) node.load = 0.5F;
  }

  glm::vec3 clump_place(float index) {
    // Evenly over a ball but for its very bottom, which is then shaped into an egg with lobes.
    const float up = 1 - 1.8F * (index + 0.5F) / static_cast<float>(crown_.clumps);
    const float turn = kGoldenTurn * index + dice_.roll(-0.4F, 0.4F);
    const float lobes = 1 + 0.16F * std::sin(2 * turn + 5 * up) + 0.1F * std::sin(3 * turn - 3 * up);
    const float out = (dice_.roll() < 0.2F ? 0.55F : 1) * dice_.roll(0.78F, 1.04F) * lobes;
    const float rise = crown_.widest + out * up * (up > 0 ? 1 - crown_.widest : crown_.widest);
    return {heading_of(turn) * (out * std::sqrt(1 - up * up) * (crown_.radius - clump_radius())),
            crown_.base + rise * (depth() - clump_radius())};
  }

  void reach(glm::vec3 clump) {
    const auto cost = [&](const Node& node) {
      const float too_high =
          std::max(node.at.z + 0.45F * glm::distance(glm::vec2(node.at), glm::vec2(clump)) - clump.z, 0.0F);
      return glm::distance(node.at, clump) + 0.55F * glm::distance(node.at, fork()) + too_high +
             (node.at.z < 0.75F * crown_.base ? crown_.height : 0);
    };
    int last = static_cast<int>(std::min_element(nodes_.begin(), nodes_.end(),
                                                 [&](const Node& a, const Node& b) { return cost(a) < cost(b); }) -
                                nodes_.begin());
    const glm::vec3 start = nodes_[last].at;
    const float length = glm::distance(start, clump);
    const int joints = std::clamp(static_cast<int>(9 * length / crown_.height), 1, 3) + 1;
    std::vector<int>& branch = branches_.emplace_back(1, last);
    for (int i = 1; i <= joints; ++i) {
      const float t = static_cast<float>(i) / static_cast<float>(joints);
      const glm::vec3 bow = glm::vec3(0, 0, crown_.hang - 0.35F) + 0.28F * dice_.direction();
      nodes_.push_back({glm::mix(start, clump, t) + bow * (length * t * (1 - t)), last});
      branch.push_back(last = static_cast<int>(nodes_.size()) - 1);
    }
    for (; last >= 0; last = nodes_[last].parent) nodes_[last].load += 1;
  }

  void leaf_out(glm::vec3 clump) {
    const glm::vec3 middle(0, 0, crown_.base + 0.7F * crown_.widest * depth());
    const glm::vec3 outward = glm::normalize((clump - middle) / glm::vec3(crown_.radius, crown_.radius, depth() / 2));
    for (int i = 0; i < crown_.cards; ++i) {
      const glm::vec3 way = glm::normalize(dice_.direction() + 0.35F * outward);
      const glm::vec3 facing = glm::normalize(0.6F * way + 0.5F * outward + glm::vec3(0, 0, 0.5F - 0.5F * crown_.hang) +
                                              0.6F * dice_.direction());
      const glm::vec3 heading = way + 0.7F * dice_.direction() - glm::vec3(0, 0, 2.5F * crown_.hang);
      const glm::vec3 across = glm::normalize(glm::cross(heading, facing));
      const float size = crown_.card_size * dice_.roll(0.8F, 1.2F);
      const glm::vec3 along = glm::cross(facing, across) * (size * (1 + 0.6F * crown_.hang));
      const glm::vec3 centre = clump + way * glm::vec3(1.25F, 1.25F, 0.7F) * clump_radius();
      const float rank = (static_cast<float>(i) + dice_.roll()) / static_cast<float>(crown_.cards);
      builder_.card(centre - along / 2.0F, along, across * (size / 2),
                    0.75F * outward + 0.55F * way + glm::vec3(0, 0, 0.35F), crown_.foliage, rank);
    }
  }

  void add_wood() {
    const auto radius_of = [&](int node) { return crown_.trunk * std::pow(nodes_[node].load / nodes_[0].load, 0.52F); };
    for (const std::vector<int>& branch : branches_) {
      std::vector<PlantBuilder::Joint> joints;
      joints.reserve(branch.size());
      for (const int node : branch) joints.push_back({nodes_[node].at, radius_of(node)});
      joints.front().radius = branch[0] == 0 ? 1.55F * crown_.trunk : joints[1].radius;  // the roots flare
      joints.back().radius *= branch[0] == 0 ? 0.15F : 0.4F;
      builder_.tube(joints, nodes_[branch[1]].load > 2 ? 0 : dice_.roll(0.3F, 0.9F));
    }
  }

  const Crown& crown_;
  Dice dice_;
  PlantBuilder& builder_;
  std::vector<Node> nodes_;
  std::vector<std::vector<int>> branches_;  ///< the first is the trunk
};

}  // namespace

void grow_crown(const Crown& crown, uint32_t seed, PlantBuilder& builder) { CrownGrower(crown, seed, builder).grow(); }

}  // namespace overland
