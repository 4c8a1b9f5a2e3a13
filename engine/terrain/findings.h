#pragma once

#include <functional>
#include <string>
#include <vector>

#include "engine/terrain/geometry.h"
#include "engine/terrain/value.h"

namespace overland {

/// A fault in a terrain's data.
struct Finding {
  std::string kind;
  glm::dvec3 at{0};
  std::string message;
  double radius = 0;    ///< of the ground to look at
  double severity = 0;  ///< orders findings of one kind
  Record details{};
};

/// Told the share of the work that is done, from 0 to 1. It may throw to stop the work.
using Progress = std::function<void(double share)>;

/// Collects findings. It counts all of them, but keeps only the worst of each kind.
class Findings {
 public:
  static constexpr size_t kKeptPerKind = 10'000;

  struct Kind {
    std::string name;
    size_t count = 0;
    std::vector<Finding> worst{};  ///< worst first after `sort`
  };

  /// Names kinds that are being looked for, so that they are reported even if none is found.
  void look_for(std::initializer_list<const char*> kinds);
  void add(Finding finding);
  void sort();

  [[nodiscard]] const std::vector<Kind>& kinds() const { return kinds_; }
  [[nodiscard]] size_t count(std::string_view kind) const;
  [[nodiscard]] size_t total() const;

 private:
  Kind& kind_named(std::string_view name);

  std::vector<Kind> kinds_;
};

}  // namespace overland
