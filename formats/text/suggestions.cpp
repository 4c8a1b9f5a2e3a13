#include "formats/text/suggestions.h"

#include <algorithm>
#include <numeric>
#include <vector>

#include "formats/text/text.h"

namespace overland {

size_t slips_between(std::string_view a, std::string_view b) {
  std::vector<size_t> before(b.size() + 1);
  std::vector<size_t> previous(b.size() + 1);
  std::vector<size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (size_t i = 1; i <= a.size(); ++i) {
    before.swap(previous);
    previous.swap(row);
    row[0] = i;
    for (size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) row[j] = std::min(row[j], before[j - 2] + 1);
    }
  }
  return row.back();
}

std::optional<std::string> likeliest_name(std::string_view typed, std::span<const std::string> names) {
  const std::string wanted = case_folded(typed);
  size_t fewest = forgivable_slips(wanted.size()) + 1;
  std::optional<std::string> best;
  for (const std::string& name : names) {
    if (std::max(name.size(), wanted.size()) - std::min(name.size(), wanted.size()) >= fewest) continue;
    if (const size_t slips = slips_between(wanted, case_folded(name)); slips < fewest) {
      fewest = slips;
      best = name;
    }
  }
  return best;
}

std::string did_you_mean(std::string_view typed, std::span<const std::string> names) {
  const std::optional<std::string> name = likeliest_name(typed, names);
  return name ? " (did you mean \"" + *name + "\"?)" : "";
}

}  // namespace overland
