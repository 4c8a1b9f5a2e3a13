#include "demos/overland/viewer/document/report.h"

#include <algorithm>
#include <set>
#include <utility>

#include <fmt/core.h>

#include "formats/text/text.h"

namespace overland::app {
namespace {

Report::Row row_for(Tear tear) {
  Report::Row row{std::move(tear), {}, {}};
  const Finding& finding = row.tear.worst();
  const Value details = finding.details;
  if (const auto* size = details["size"].get_if<double>()) row.size = *size;
  if (const auto* size = details["size"].get_if<int64_t>()) row.size = static_cast<double>(*size);
  if (const auto* plugins = details["plugins"].get_if<Value::List>()) {
    for (const Value& plugin : *plugins) row.plugins.push_back(plugin.to_text());
  }
  return row;
}

bool comes_before(const Report::Row& a, const Report::Row& b, FindingsFilter::Column column) {
  switch (column) {
    case FindingsFilter::kSize: return a.size < b.size;
    case FindingsFilter::kKind: return a.tear.worst().kind < b.tear.worst().kind;
    case FindingsFilter::kMessage: return a.tear.worst().message < b.tear.worst().message;
    default: return !a.tear.worst().is_minor() && b.tear.worst().is_minor();
  }
}

}  // namespace

Report::Report(Findings findings) : findings_(std::move(findings)) {
  std::set<std::string> plugins;
  for (const Findings::Kind& kind : findings_.kinds()) {
    for (Tear& tear : tears_of(kind)) {
      const Row& row = rows_.emplace_back(row_for(std::move(tear)));
      plugins.insert(row.plugins.begin(), row.plugins.end());
    }
  }
  plugins_.assign(plugins.begin(), plugins.end());
}

const std::vector<const Report::Row*>& Report::listed(const FindingsFilter& filter) {
  if (std::exchange(listed_for_, filter) == filter) return listed_;
  listed_.clear();
  for (const Row& row : rows_) {
    const Finding& finding = row.tear.worst();
    if ((filter.kind.empty() || finding.kind == filter.kind) &&
        (finding.is_damage || row.size.value_or(filter.least_size) >= filter.least_size) &&
        (filter.shows_minor || !finding.is_minor()) &&
        (filter.plugin.empty() || std::count(row.plugins.begin(), row.plugins.end(), filter.plugin) > 0))
      listed_.push_back(&row);
  }
  std::stable_sort(listed_.begin(), listed_.end(), [&](const Row* a, const Row* b) {
    return filter.is_descending ? comes_before(*b, *a, filter.order) : comes_before(*a, *b, filter.order);
  });
  return listed_;
}

std::string as_table(std::span<const Report::Row* const> rows) {
  std::string text = "size\tkind\tx\ty\tworld\tplugins\tfinding\textent\tadvice\n";
  for (const Report::Row* row : rows) {
    const Finding& finding = row->tear.worst();
    text += fmt::format("{}\t{}\t{:.0f}\t{:.0f}\t{}\t{}\t{}\t{}\t{}\n",
                        row->size ? fmt::format("{:g}", *row->size) : "", finding.kind, finding.at.x, finding.at.y,
                        as_text_cell(finding.part), as_text_cell(joined(row->plugins)), as_text_cell(finding.message),
                        row->tear.extent(), as_text_cell(row->tear.advice()));
  }
  return text;
}

}  // namespace overland::app
