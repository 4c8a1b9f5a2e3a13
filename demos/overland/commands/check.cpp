#include "engine/tools/check.h"

#include <fmt/core.h>

#include "demos/overland/commands/commands.h"
#include "demos/overland/commands/common.h"
#include "demos/overland/console.h"
#include "formats/text.h"

namespace overland::app {
namespace {

Value as_value(const Findings& findings) {
  Record counts;
  Value::List list;
  for (const Findings::Kind& kind : findings.kinds()) {
    counts.push_back({kind.name, kind.count});
    for (const Finding& finding : kind.worst) {
      Record record{{"kind", finding.kind},
                    {"at", Value::List{finding.at.x, finding.at.y, finding.at.z}},
                    {"message", finding.message}};
      record.insert(record.end(), finding.details.begin(), finding.details.end());
      list.emplace_back(std::move(record));
    }
  }
  return Record{{"counts", counts}, {"findings", list}};
}

void print_for_people(const Findings& findings) {
  constexpr size_t kListed = 200;
  for (const Findings::Kind& kind : findings.kinds()) {
    print_line(fmt::format("{}: {}", kind.name, grouped(kind.count)));
    for (const Finding& finding : std::span(kind.worst).first(std::min(kind.worst.size(), kListed))) {
      print_line(fmt::format("  at {:.0f},{:.0f}: {}", finding.at.x, finding.at.y, finding.message));
    }
    if (kind.count > kListed)
      print_line(fmt::format("  and {} smaller ones; --json lists them", grouped(kind.count - kListed)));
  }
}

}  // namespace

ExitStatus run_check(const Arguments& arguments) {
  const OpenedSource source(arguments);
  const Findings findings = check_world(*source, console_progress("checking"));
  arguments.json ? print_result(as_value(findings), true) : print_for_people(findings);
  return findings.total() > 0 ? kFoundSomething : kDone;
}

}  // namespace overland::app
