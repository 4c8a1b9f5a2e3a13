#pragma once

#include <array>
#include <functional>
#include <string>
#include <vector>

#include "engine/terrain/geometry.h"
#include "engine/terrain/value.h"

namespace overland {

/// A change of load order that mends a finding, and makes things better all told.
struct Cure {
  std::string load;
  std::string after;
  std::string move;         ///< as `--load` takes it; it says which of the two gives way
  double opens = 0;         ///< the size of the largest seam of this kind that it opens elsewhere
  bool needs_next = false;  ///< a step of a plan that helps only together with the next

  bool operator==(const Cure&) const = default;
};

/// A border on which two patches of a load order disagree.
struct Seam {
  std::array<glm::ivec2, 2> patches{};  ///< as the files number them, the western or southern one first
  std::array<std::string, 2> plugins{};
  bool is_gap = false;  ///< its size is a height
  std::optional<Cure> cure{};
};

/// Within one patch, what one entry of a load order made is spoilt by another's ground.
struct Conflict {
  glm::ivec2 patch{0};
  std::array<std::string, 2> plugins{};  ///< the one that loses, and the one that wins
  std::optional<double> ground{};        ///< the winning height under an object
  std::string own_ground{};              ///< the `PatchVersion::choice` that its author saw
  std::optional<Cure> cure{};
};

/// Cures that work together.
struct Plan {
  std::vector<Cure> steps{};  ///< in order
  /// For a sorter, which makes no moves: the first of each pair must load after the second.
  std::vector<std::array<std::string, 2>> rules{};
  size_t mended = 0;  ///< of the mods' seams and conflicts in the scope, like `left`
  size_t left = 0;
  size_t opened = 0;  ///< smaller ones, in any part
};

/// A fault in a terrain's data.
struct Finding {
  std::string kind;
  glm::dvec3 at{0};
  std::string message;
  double radius = 0;    ///< of the ground to look at
  double severity = 0;  ///< orders findings of one kind
  Record details{};
  std::string part{};         ///< the entry of `World::parts` that it lies in; empty for the open one
  bool is_base_game = false;  ///< no mod has a hand in it
  bool is_hidden = false;     ///< a player cannot see it
  std::optional<Seam> seam{};
  std::optional<Conflict> conflict{};
  bool is_seen = false;     ///< whoever changed the ground could see the object
  bool is_damage = false;   ///< it counts whatever its size
  bool is_planned = false;  ///< the plan mends it
  std::string needless{};   ///< a sentence on a record that is its cause, and can simply be removed

  [[nodiscard]] bool is_minor() const { return is_base_game || is_hidden || is_seen; }
  /// Null if there is none.
  [[nodiscard]] const Cure* cure() const;
};

/// What a check is to look at.
struct CheckScope {
  bool every_part = false;
  bool mods_only = false;
  double least_size = 0;  ///< for findings that have a "size" among their details
};

/// What a check did look at.
struct Coverage {
  std::vector<std::string> parts{};
  std::string subject{};               ///< for people, such as "12 plugins, from plugins.txt"
  std::string gap{};                   ///< what is missing from a load order; empty if nothing is
  std::vector<std::string> missing{};  ///< plugins and masters
  size_t unchecked_borders = 0;        ///< of an incomplete one: those with no ground beyond them
  std::vector<std::string> unread{};   ///< the parts that are damaged, each worded like an `InputError`

  [[nodiscard]] bool is_complete() const { return gap.empty() && unread.empty(); }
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
    std::vector<Finding> worst{};  ///< after `sort`: worst first, and minor ones last
    bool has_bar = false;          ///< `worst` starts with `kKeptPerKind` in order, of which the last must be beaten
  };

  Findings() = default;
  explicit Findings(const CheckScope& scope) : scope_(scope) {}

  /// Names kinds that are being looked for, so that they are reported even if none is found.
  void look_for(std::initializer_list<const char*> kinds);
  /// Whether it is in the scope. `add` drops those that are not.
  [[nodiscard]] bool wants(const Finding& finding) const;
  void add(Finding finding);
  /// For those that another collection has counted, but not kept.
  void count_unlisted(std::string_view kind, size_t more) { kind_named(kind).count += more; }
  void set_plan(Plan plan) { plan_ = std::move(plan); }
  void set_coverage(Coverage coverage) { coverage_ = std::move(coverage); }
  /// For a part that could not be read, which makes the check incomplete. The first hundred are kept.
  void note_unread(const std::string& fault);
  void sort();

  [[nodiscard]] const std::vector<Kind>& kinds() const { return kinds_; }
  [[nodiscard]] size_t count(std::string_view kind) const;
  [[nodiscard]] size_t total() const;
  [[nodiscard]] const CheckScope& scope() const { return scope_; }
  [[nodiscard]] const Coverage& coverage() const { return coverage_; }
  [[nodiscard]] const Plan& plan() const { return plan_; }

 private:
  Kind& kind_named(std::string_view name);

  std::vector<Kind> kinds_;
  CheckScope scope_;
  Coverage coverage_;
  Plan plan_;
};

}  // namespace overland
