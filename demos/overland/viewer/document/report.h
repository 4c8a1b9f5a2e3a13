#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/tools/inspect/tears.h"

namespace overland::app {

/// Which findings the table lists, and in what order.
struct FindingsFilter {
  enum Column : uint8_t { kSize, kKind, kMessage, kWorstFirst };

  std::string kind;  ///< empty for all, like the next
  std::string plugin;
  double least_size = 0;
  bool shows_minor = true;
  Column order = kWorstFirst;
  bool is_descending = false;

  bool operator==(const FindingsFilter&) const = default;
};

/// The result of a check, as a table. Its rows point into it, so it can be moved but not copied.
class Report {
 public:
  struct Row {
    Tear tear;
    std::optional<double> size;
    std::vector<std::string> plugins;
  };

  explicit Report(Findings findings);
  Report(Report&&) = default;
  Report& operator=(Report&&) = default;

  [[nodiscard]] const Findings& findings() const { return findings_; }
  [[nodiscard]] size_t row_count() const { return rows_.size(); }
  /// That have a hand in any finding.
  [[nodiscard]] const std::vector<std::string>& plugins() const { return plugins_; }
  /// A finding without a size is not left out for that.
  const std::vector<const Row*>& listed(const FindingsFilter& filter);

 private:
  Findings findings_;
  std::vector<Row> rows_;
  std::vector<std::string> plugins_;
  std::optional<FindingsFilter> listed_for_;
  std::vector<const Row*> listed_;
};

/// With a header, and tabs between the columns, as spreadsheets paste it.
std::string as_table(std::span<const Report::Row* const> rows);

}  // namespace overland::app
