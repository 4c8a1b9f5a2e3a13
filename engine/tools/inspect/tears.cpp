#include "engine/tools/inspect/tears.h"

#include <map>

#include <fmt/core.h>

#include "engine/support/disjoint_sets.h"
#include "formats/text/text.h"

namespace overland {
namespace {

std::array<std::string, 2> pair_of(const Seam& seam) {
  return {std::min(seam.plugins[0], seam.plugins[1]), std::max(seam.plugins[0], seam.plugins[1])};
}

/// Its two patches and its two ends, on a grid of half patches.
std::array<glm::ivec2, 4> touching_points(const Seam& seam) {
  const glm::ivec2 corner = 2 * seam.patches[1];
  const glm::ivec2 along = 1 - (seam.patches[1] - seam.patches[0]);
  return {2 * seam.patches[0] + 1, corner + 1, corner, corner + 2 * along};
}

size_t count_cured(const Tear& tear, const Cure& cure) {
  return std::count_if(tear.findings.begin(), tear.findings.end(), [&](const Finding* finding) {
    return finding->cure() != nullptr && finding->cure()->move == cure.move;
  });
}

}  // namespace

std::string Tear::extent() const {
  if (findings.size() == 1) return {};
  if (const std::optional<Conflict>& conflict = worst().conflict)
    return fmt::format("one of {} in cell {},{}", grouped(findings.size()), conflict->patch.x, conflict->patch.y);
  glm::ivec2 least = worst().seam->patches[0];
  glm::ivec2 most = least;
  for (const Finding* finding : findings) {
    least = glm::min(least, finding->seam->patches[0]);
    most = glm::max(most, finding->seam->patches[1]);
  }
  return fmt::format("one tear of {} borders, from {},{} to {},{}", grouped(findings.size()), least.x, least.y, most.x,
                     most.y);
}

std::string Tear::excuse() const {
  const Finding& finding = worst();
  if (finding.is_seen && !finding.is_base_game) return "the land's author could see it";
  return !finding.is_base_game ? (finding.is_hidden ? "hidden" : "")
         : finding.is_hidden   ? "base game, hidden"
                               : "base game";
}

const Cure* Tear::best_cure() const {
  std::map<std::string_view, size_t> counts;
  const Cure* best = nullptr;
  for (const Finding* finding : findings) {
    if (finding->cure() == nullptr) continue;
    const Cure& cure = *finding->cure();
    if (const size_t count = ++counts[cure.move]; best == nullptr || count > counts[best->move]) best = &cure;
  }
  return best;
}

std::string Tear::advice() const {
  if ((!worst().seam && !worst().conflict) || worst().is_base_game) return {};
  const Cure* cure = best_cure();
  if (cure == nullptr) return worst().is_planned ? "the plan mends it" : "needs a patch";
  std::string text = describe_cure(*cure);
  if (const size_t cured = count_cured(*this, *cure); cured < findings.size()) {
    const bool others_help = std::any_of(findings.begin(), findings.end(), [&](const Finding* finding) {
      return finding->cure() != nullptr && finding->cure()->move != cure->move;
    });
    text += fmt::format("; that closes {} of {}, and {}", cured, findings.size(),
                        others_help ? "other moves close more" : "the rest need a patch");
  }
  return cure->opens > 0 ? text + fmt::format("; it opens a seam of {:g} elsewhere", cure->opens) : text;
}

std::vector<Tear> tears_of(const Findings::Kind& kind) {
  DisjointSets sets(kind.worst.size());
  using Party = std::tuple<std::string, std::array<std::string, 2>, bool>;
  std::map<Party, std::map<std::pair<int, int>, size_t>> touched;
  for (size_t number = 0; number < kind.worst.size(); ++number) {
    const Finding& finding = kind.worst[number];
    if (const std::optional<Conflict>& conflict = finding.conflict) {
      auto& patches = touched[{finding.part, conflict->plugins, finding.is_minor()}];
      sets.join(number, patches.try_emplace({conflict->patch.x, conflict->patch.y}, number).first->second);
    }
    if (!finding.seam) continue;
    auto& points = touched[{finding.part, pair_of(*finding.seam), finding.is_hidden}];
    for (const glm::ivec2 point : touching_points(*finding.seam))
      sets.join(number, points.try_emplace({point.x, point.y}, number).first->second);
  }
  std::vector<Tear> tears(kind.worst.size());
  for (size_t number = 0; number < kind.worst.size(); ++number)
    tears[sets.first_of(number)].findings.push_back(&kind.worst[number]);
  std::erase_if(tears, [](const Tear& tear) { return tear.findings.empty(); });
  return tears;
}

std::vector<PairAtFault> pairs_at_fault(const Findings& findings) {
  struct Gathered {
    PairAtFault pair;
    std::array<Tear, 2> seams;  ///< of colour or texture, and of height
  };
  std::map<std::array<std::string, 2>, Gathered> gathered;
  for (const Findings::Kind& kind : findings.kinds()) {
    for (const Tear& tear : tears_of(kind)) {
      const Finding& worst = tear.worst();
      if (!worst.seam || worst.is_base_game) continue;
      auto& [pair, seams] = gathered[pair_of(*worst.seam)];
      ++pair.tears;
      pair.seams += tear.findings.size();
      pair.is_hidden &= worst.is_hidden;
      if (worst.seam->is_gap && !worst.is_hidden) pair.widest_gap = std::max(pair.widest_gap, worst.severity);
      std::vector<const Finding*>& all = seams.at(worst.seam->is_gap ? 1 : 0).findings;
      all.insert(all.end(), tear.findings.begin(), tear.findings.end());
    }
  }
  std::vector<PairAtFault> pairs;
  for (auto& [plugins, each] : gathered) {
    each.pair.plugins = plugins;
    each.pair.advice = each.seams.at(each.seams[1].findings.empty() ? 0 : 1).advice();
    pairs.push_back(std::move(each.pair));
  }
  std::stable_sort(pairs.begin(), pairs.end(), [](const PairAtFault& a, const PairAtFault& b) {
    return std::tuple(!a.is_hidden, a.widest_gap, a.seams) > std::tuple(!b.is_hidden, b.widest_gap, b.seams);
  });
  return pairs;
}

std::string describe_cure(const Cure& cure) {
  return fmt::format("load {} after {}{}", cure.load, cure.after,
                     cure.move.starts_with(cure.load + " after ") ? "" : fmt::format(" (move {} up)", cure.after));
}

std::string describe_plan(const Plan& plan) {
  const std::string left = counted(plan.left + plan.opened, "finding");
  if (plan.steps.empty())
    return plan.left > 0 ? "No change of order was found that helps. Left for a patch: " + left + "." : "";
  return fmt::format("A plan of {} mends {}{}. {}", counted(plan.steps.size(), "step"), counted(plan.mended, "finding"),
                     plan.opened > 0 ? " and opens " + grouped(plan.opened) : "",
                     plan.left + plan.opened > 0 ? "Left for a patch: " + left + "." : "No patch is needed.");
}

std::string describe_gap(const Coverage& coverage) {
  if (coverage.is_complete()) return {};
  if (coverage.gap.empty())
    return fmt::format("The check is incomplete, since {} could not be read. The first: {}",
                       counted(coverage.unread.size(), "part"), coverage.unread[0]);
  return fmt::format("The check is incomplete: {}, and {} could not be compared.", coverage.gap,
                     counted(coverage.unchecked_borders, "border"));
}

}  // namespace overland
