#include "engine/tools/diff.h"

#include <fmt/core.h>

#include "demos/overland/commands/commands.h"
#include "demos/overland/commands/common.h"
#include "demos/overland/console.h"

namespace overland::app {
namespace {

Value as_value(const Difference& each) {
  return Record{{"name", each.name},
                {"status", each.status_name()},
                {"aspects", Value::list_of(each.aspects)},
                {"min", Value::List{each.area.min.x, each.area.min.y}},
                {"max", Value::List{each.area.max.x, each.area.max.y}},
                {"at", Value::List{each.at.x, each.at.y, each.at.z}},
                {"changed_samples", each.changed_samples},
                {"largest_height_change", each.largest_change}};
}

}  // namespace

ExitStatus run_diff(const Arguments& arguments) {
  using Status = Difference::Status;
  const OpenedSource new_world(arguments);
  const std::unique_ptr<Source> old_world = open_old_version(arguments, new_world->world());
  const std::vector<Difference> differences = diff_worlds(*old_world, *new_world, console_progress("comparing"));

  const auto count = [&](const auto& matches) {
    return std::count_if(differences.begin(), differences.end(), matches);
  };
  const auto with = [&](Status status) { return count([&](const Difference& each) { return each.status == status; }); };
  const auto reshaped = count([](const Difference& each) { return each.changed_samples > 0; });
  if (arguments.json) {
    Value::List regions;
    std::transform(differences.begin(), differences.end(), std::back_inserter(regions), as_value);
    const Record summary{{"changed", with(Status::kChanged)},
                         {"heights_changed", reshaped},
                         {"added", with(Status::kAdded)},
                         {"removed", with(Status::kRemoved)}};
    print_result(Record{{"world", new_world->world().name}, {"summary", summary}, {"regions", regions}}, true);
  } else {
    print_line(differences.empty()
                   ? new_world->world().name + ": no differences"
                   : fmt::format("{}: {} changed ({} in height), {} added, {} removed", new_world->world().name,
                                 with(Status::kChanged), reshaped, with(Status::kAdded), with(Status::kRemoved)));
    for (const Difference& each : differences) print_line("  " + each.describe());
  }
  return differences.empty() ? kDone : kFoundSomething;
}

}  // namespace overland::app
