#include <fmt/core.h>

#include "demos/overland/commands/commands.h"
#include "demos/overland/common/console.h"
#include "demos/overland/common/map_pool.h"
#include "demos/overland/common/opening.h"
#include "engine/tools/inspect/sorter_rules.h"
#include "engine/tools/inspect/tears.h"
#include "formats/text/text.h"

namespace overland::app {
namespace {

constexpr size_t kListed = 200;
constexpr size_t kListedMinor = 20;

void print_paragraph(std::string_view text) {
  print_line("");
  print_line(text);
}

Value cure_value(const Finding& finding) {
  if (finding.cure() == nullptr) return {};
  const Cure& cure = *finding.cure();
  return Record{{"load", cure.load}, {"after", cure.after}, {"move", cure.move}, {"opens", cure.opens}};
}

Value finding_value(const Finding& finding) {
  Record record{{"kind", finding.kind},
                {"at", Value::List{finding.at.x, finding.at.y, finding.at.z}},
                {"message", finding.message}};
  record.insert(record.end(), finding.details.begin(), finding.details.end());
  if (finding.part.empty()) return record;
  record.insert(record.end(), {{"world", finding.part},
                               {"base_game", finding.is_base_game},
                               {"hidden", finding.is_hidden},
                               {"cure", cure_value(finding)},
                               {"in_plan", finding.is_planned},
                               {"needless", finding.needless.empty() ? Value() : finding.needless}});
  return record;
}

Value as_value(const Findings& findings) {
  Record counts;
  for (const Findings::Kind& kind : findings.kinds()) counts.push_back({kind.name, kind.count});
  Value::List list;
  for (const bool minor : {false, true}) {
    for (const Findings::Kind& kind : findings.kinds()) {
      for (const Finding& finding : kind.worst) {
        if (finding.is_minor() == minor) list.push_back(finding_value(finding));
      }
    }
  }
  Value::List plan;
  for (const Cure& step : findings.plan().steps)
    plan.emplace_back(
        Record{{"load", step.load}, {"after", step.after}, {"move", step.move}, {"needs_next", step.needs_next}});
  const Coverage& coverage = findings.coverage();
  return Record{{"complete", coverage.is_complete()},
                {"unchecked_borders", coverage.unchecked_borders},
                {"missing_plugins", Value::list_of(coverage.missing)},
                {"unread", Value::list_of(coverage.unread)},
                {"worlds", Value::list_of(coverage.parts)},
                {"counts", counts},
                {"findings", list},
                {"plan", plan},
                {"left_for_patch", findings.plan().left + findings.plan().opened}};
}

void print_tears(std::span<const Tear> tears, size_t most, bool names_parts) {
  for (const Tear& tear : tears.first(std::min(tears.size(), most))) {
    const Finding& finding = tear.worst();
    print_line(fmt::format("  at {:.0f},{:.0f}{}: {}{}", finding.at.x, finding.at.y,
                           names_parts ? " in " + finding.part : "", finding.message,
                           finding.is_minor() ? " [" + tear.excuse() + "]" : ""));
    std::vector<std::string> remarks{tear.extent(), tear.advice(), finding.needless};
    std::erase(remarks, "");
    if (!remarks.empty()) print_line("    " + joined(remarks, "; "));
  }
  size_t unlisted = 0;
  for (size_t i = most; i < tears.size(); ++i) unlisted += tears[i].findings.size();
  if (unlisted > 0) print_line(fmt::format("  and {} smaller ones; --json lists them", grouped(unlisted)));
}

void print_findings(const Findings& findings) {
  const bool names_parts = findings.coverage().parts.size() > 1;
  std::vector<std::pair<std::string, std::vector<Tear>>> last;
  for (const Findings::Kind& kind : findings.kinds()) {
    std::vector<Tear> tears = tears_of(kind);
    const auto minor =
        std::find_if(tears.begin(), tears.end(), [](const Tear& tear) { return tear.worst().is_minor(); });
    const size_t minor_count =
        std::count_if(kind.worst.begin(), kind.worst.end(), [](const Finding& each) { return each.is_minor(); });
    print_line(fmt::format("{}: {}", kind.name, grouped(kind.count)) +
               (minor_count > 0 ? fmt::format(" ({} of less concern)", grouped(minor_count)) : ""));
    print_tears({tears.begin(), minor}, kListed, names_parts);
    if (kind.count > kind.worst.size())
      print_line(fmt::format("  the {} least were counted, but not kept", grouped(kind.count - kind.worst.size())));
    if (minor_count > 0) last.emplace_back(kind.name, std::vector(minor, tears.end()));
  }
  if (!last.empty())
    print_paragraph(
        "Of less concern: the base game's own, under deep water or hidden land, or seen by the land's author");
  for (const auto& [name, tears] : last) {
    print_line(name);
    print_tears(tears, kListedMinor, names_parts);
  }
}

void print_pairs(const std::vector<PairAtFault>& pairs) {
  if (pairs.empty()) return;
  std::vector<std::array<std::string, 6>> rows{{"Plugins at fault", "", "Tears", "Seams", "Widest gap", "Cure"}};
  for (const PairAtFault& pair : std::span(pairs).first(std::min(pairs.size(), kListed))) {
    rows.push_back({pair.plugins[0], pair.plugins[1] == pair.plugins[0] ? "itself" : pair.plugins[1],
                    grouped(pair.tears), grouped(pair.seams),
                    pair.is_hidden        ? "hidden"
                    : pair.widest_gap > 0 ? fmt::format("{:g}", pair.widest_gap)
                                          : "-",
                    pair.advice});
  }
  std::array<size_t, 6> widths{};
  for (const auto& row : rows) {
    for (size_t column = 0; column < row.size(); ++column)
      widths.at(column) = std::max(widths.at(column), row.at(column).size());
  }
  print_line("");
  for (const auto& row : rows) {
    print_line(fmt::format("{:{}}  {:{}}  {:>{}}  {:>{}}  {:>{}}  {}", row[0], widths[0], row[1], widths[1], row[2],
                           widths[2], row[3], widths[3], row[4], widths[4], row[5]));
  }
  if (pairs.size() > kListed) print_line(fmt::format("and {} more pairs", grouped(pairs.size() - kListed)));
}

void print_plan(const Plan& plan) {
  if (const std::string text = describe_plan(plan); !text.empty()) print_paragraph(text);
  for (size_t i = 0; i < plan.steps.size(); ++i)
    print_line(fmt::format("  {}. {}{}", i + 1, describe_cure(plan.steps[i]),
                           plan.steps[i].needs_next ? ", together with the next" : ""));
}

void print_rules(const Findings& findings, std::string_view sorter) {
  const std::string text = sorter == "loot" ? loot_rules(findings.plan()) : mlox_rules(findings.plan());
  for (const std::string_view line : split(std::string_view(text).substr(0, text.size() - 1), '\n')) print_line(line);
  if (!findings.coverage().is_complete()) print_warning(describe_gap(findings.coverage()));
}

void print_for_people(const Findings& findings) {
  const Coverage& coverage = findings.coverage();
  if (!coverage.parts.empty()) {
    print_line(fmt::format("Checked {} with {}", some_of(coverage.parts, 3), coverage.subject));
    print_line("");
  }
  print_findings(findings);
  print_pairs(pairs_at_fault(findings));
  print_plan(findings.plan());
  if (!coverage.is_complete()) print_paragraph(describe_gap(coverage));
}

}  // namespace

ExitStatus run_check(const Arguments& arguments) {
  if (arguments.json && !arguments.rules.empty()) throw UsageError("--rules cannot be combined with --json");
  CheckScope scope = arguments.check;
  scope.every_part = arguments.open.world.empty();
  // The source goes first, so that its warnings come before the last line.
  const Findings findings = [&] {
    const OpenedSource source(arguments);
    const ProgressScope progress = console_progress("checking");
    return check_pool(*source, arguments, scope, print_warning);
  }();
  if (!arguments.rules.empty()) {
    print_rules(findings, arguments.rules);
  } else {
    arguments.json ? print_result(as_value(findings), true) : print_for_people(findings);
  }
  return findings.total() > 0 || (arguments.strict && !findings.coverage().is_complete()) ? kFoundSomething : kDone;
}

}  // namespace overland::app
