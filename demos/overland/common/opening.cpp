#include "demos/overland/common/opening.h"

#include "demos/overland/common/console.h"
#include "demos/overland/common/map_pool.h"
#include "engine/sources/open_world.h"
#include "engine/sources/order_edits.h"
#include "engine/tools/diff/alignment.h"
#include "engine/tools/diff/diff_view.h"
#include "engine/tools/inspect/object_list.h"
#include "formats/progress_scope.h"

namespace overland::app {

std::unique_ptr<Source> open_source(const Arguments& arguments) {
  const bool compares = !arguments.old_version.empty() && arguments.command != Command::kDiff;
  std::optional<ProgressScope> step(std::in_place, 0, compares ? 3 : 1);
  std::unique_ptr<Source> source = open_world(arguments.paths, arguments.open);
  // Those commands open each of the maps again, and say what they find then.
  if (!takes_every_map(arguments) || !is_pool(source->world())) {
    for (const std::string& warning : source->world().warnings) print_warning(warning);
  }
  for (const std::string& kind : arguments.scene.hidden_kinds) kind_named(source->objects(), kind);
  if (arguments.compares_with_last_save && arguments.last_save)
    return with_diff_view(arguments.last_save, std::move(source));
  if (!compares) return source;
  step.emplace(1, 3);
  std::unique_ptr<Source> old_world = open_old_version(arguments, *source);
  step.emplace(2, 3);
  return with_diff_view(std::move(old_world), std::move(source));
}

std::unique_ptr<Source> open_old_version(const Arguments& arguments, const Source& new_source) {
  const World& new_world = new_source.world();
  OpenOptions options = arguments.open;
  OrderEdits().store_in(options);  // so that a load order can be compared with a change to it
  if (options.world.empty() && new_world.parts.size() > 1) options.world = new_world.part;
  std::unique_ptr<Source> old_world = open_world(arguments.old_version, options);
  // What could not be read would seem to have been added.
  for (const std::string& warning : old_world->world().warnings) print_warning(warning);
  const Alignment alignment(*old_world, new_source);
  for (const std::string& warning : alignment.warnings()) print_warning(warning);
  return old_world;
}

OpenedSource::~OpenedSource() {
  for (const std::string& warning : source_->later_warnings()) print_warning(warning);
}

}  // namespace overland::app
