#include "engine/tools/diff/diff.h"

#include <fmt/core.h>

#include "demos/overland/commands/commands.h"
#include "demos/overland/common/console.h"
#include "demos/overland/common/opening.h"
#include "engine/tools/diff/change_list.h"
#include "engine/tools/inspect/table_text.h"

namespace overland::app {
namespace {

Value difference_record(const Difference& each) {
  return Record{{"name", each.name},
                {"status", each.status_name()},
                {"aspects", Value::list_of(each.aspects)},
                {"min", Value::List{each.area.min.x, each.area.min.y}},
                {"max", Value::List{each.area.max.x, each.area.max.y}},
                {"at", Value::List{each.at.x, each.at.y, each.at.z}},
                {"changed_samples", each.changed_samples},
                {"largest_height_change", each.largest_change}};
}

Value object_value(const ObjectChange& each) {
  Record record{{"kind", each.kind},
                {"id", each.id},
                {"name", each.name},
                {"status", each.status_name()},
                {"at", Value::List{each.at.x, each.at.y, each.at.z}},
                {"aspects", Value::list_of(each.aspects)}};
  if (each.status == ObjectChange::Status::kMoved)
    record.push_back({"from", Value::List{each.from.x, each.from.y, each.from.z}});
  return record;
}

void print_sections(const std::vector<ChangeSection>& sections, bool as_markdown) {
  for (const ChangeSection& section : sections) {
    print_line("");
    print_line(as_markdown ? "## " + section.title : section.title);
    if (as_markdown && !section.lines.empty()) print_line("");
    for (const ChangeLine& line : section.lines)
      print_line(as_markdown ? "- " + markdown_text(line.text) : "  " + line.text);
  }
}

}  // namespace

ExitStatus run_diff(const Arguments& arguments) {
  using Status = Difference::Status;
  const OpenedSource new_world(arguments);
  const std::unique_ptr<Source> old_world = open_old_version(arguments, *new_world);
  const ProgressScope progress = console_progress("comparing");
  const std::vector<Difference> differences = diff_worlds(*old_world, *new_world);

  const std::vector<ObjectChange> changes = diff_objects(*old_world, *new_world, differences);
  for (const std::string& warning : old_world->later_warnings()) print_warning(warning);
  std::array<size_t, ObjectChange::kStatusNames.size()> objects{};
  for (const ObjectChange& each : changes) ++objects.at(static_cast<size_t>(each.status));
  const bool differ = !differences.empty() || !changes.empty();

  const auto count = [&](const auto& matches) {
    return std::count_if(differences.begin(), differences.end(), matches);
  };
  const auto with = [&](Status status) { return count([&](const Difference& each) { return each.status == status; }); };
  const auto reshaped = count([](const Difference& each) { return each.changed_samples > 0; });
  if (arguments.json) {
    Value::List regions;
    std::transform(differences.begin(), differences.end(), std::back_inserter(regions), difference_record);
    Record summary{{"changed", with(Status::kChanged)},
                   {"heights_changed", reshaped},
                   {"added", with(Status::kAdded)},
                   {"removed", with(Status::kRemoved)}};
    for (size_t i = 0; i < objects.size(); ++i)
      summary.push_back({std::string("objects_") + ObjectChange::kStatusNames.at(i), objects.at(i)});
    Value::List listed;
    std::transform(changes.begin(), changes.end(), std::back_inserter(listed), object_value);
    print_result(
        Record{{"world", new_world->world().name}, {"summary", summary}, {"regions", regions}, {"objects", listed}},
        true);
  } else if (arguments.markdown) {
    print_line("# Changes to " + markdown_text(new_world->world().name));
    if (!differ) print_sections({{"No differences"}}, true);
    print_sections(change_list(new_world->world(), differences, changes), true);
  } else {
    const bool lists_all = new_world->reviewer() == nullptr;
    print_line(!differ ? new_world->world().name + ": no differences"
                       : fmt::format("{}: {} changed ({} in height), {} added, {} removed", new_world->world().name,
                                     with(Status::kChanged), reshaped, with(Status::kAdded), with(Status::kRemoved)));
    for (const Difference& each : std::span(differences).first(lists_all ? differences.size() : 0))
      print_line("  " + each.describe());
    if (!changes.empty())
      print_line(fmt::format("objects: {} added, {} removed, {} moved, {} changed", objects[0], objects[1], objects[2],
                             objects[3]));
    for (const ObjectChange& each : std::span(changes).first(lists_all ? changes.size() : 0))
      print_line("  " + each.describe());
    if (!lists_all) print_sections(change_list(new_world->world(), differences, changes), false);
  }
  return differ ? kFoundSomething : kDone;
}

}  // namespace overland::app
