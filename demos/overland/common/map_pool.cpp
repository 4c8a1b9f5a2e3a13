#include "demos/overland/common/map_pool.h"

#include "engine/sources/open_world.h"
#include "engine/tools/diff/diff_view.h"
#include "engine/tools/inspect/check.h"
#include "formats/progress_scope.h"
#include "formats/text/text.h"

namespace overland::app {

bool takes_every_map(const Arguments& arguments) {
  return arguments.open.world.empty() && (arguments.command == Command::kCheck ||
                                          (arguments.command == Command::kRender &&
                                           arguments.output.filename().string().find("%s") != std::string::npos));
}

std::unique_ptr<Source> open_map_of_pool(const Arguments& arguments, const std::string& part) {
  OpenOptions options = arguments.open;
  options.world = part;
  return open_world(arguments.paths, options);
}

Findings check_pool(const Source& first, const Arguments& arguments, const CheckScope& scope,
                    const std::function<void(std::string_view)>& warn) {
  const std::vector<std::string>& parts = first.world().parts;
  if (!scope.every_part || !is_pool(first.world()) || old_version_in(first) != nullptr)
    return check_world(first, scope);
  Findings all(scope);
  all.set_coverage({parts, counted(parts.size(), "map")});
  for (size_t i = 0; i < parts.size(); ++i) {
    const ProgressScope step(i, parts.size());
    ProgressScope::report(0);
    Warnings faults;
    warn_on_error(faults, [&] {
      const std::unique_ptr<Source> source = open_map_of_pool(arguments, parts[i]);
      const Findings own = check_world(*source, scope);
      for (const Findings::Kind& kind : own.kinds()) {
        all.look_for({kind.name.c_str()});
        for (Finding finding : kind.worst) {
          finding.part = parts[i];
          all.add(std::move(finding));
        }
        all.count_unlisted(kind.name, kind.count - kind.worst.size());
      }
      faults = own.coverage().unread;
      for (const std::string& warning : warn ? source->world().warnings : Warnings()) warn(warning);
    });
    for (const std::string& fault : faults) all.note_unread(fault);
  }
  all.sort();
  return all;
}

}  // namespace overland::app
