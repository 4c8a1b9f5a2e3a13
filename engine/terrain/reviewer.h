#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/terrain/objects.h"

namespace overland {

struct ReportRow {
  Record cells;  ///< the same names in every row of a table
  std::optional<glm::dvec2> at{};
  std::vector<glm::dvec2> way{};  ///< the walk that it tells of
};

struct ReportTable {
  std::string title;
  std::vector<ReportRow> rows{};
};

/// Under what a change to an object is listed.
struct Topic {
  int rank = 0;  ///< lower comes first
  std::string title{};
  std::string noun{};  ///< if not empty, many such changes are counted by area, as in "12 trees"
};

/// What matters to someone who judges a world as a game. Thread-safe.
class Reviewer {
 public:
  virtual ~Reviewer() = default;
  /// It may take a while, and reports its progress.
  [[nodiscard]] virtual std::vector<ReportTable> tables() const = 0;
  [[nodiscard]] virtual Topic topic_of(const PlacedObject& object) const = 0;
};

}  // namespace overland
