#include "engine/tools/export/export.h"

#include "demos/overland/commands/commands.h"
#include "demos/overland/common/console.h"
#include "demos/overland/common/opening.h"
#include "demos/overland/common/outputs.h"
#include "formats/text/text.h"

namespace overland::app {

ExitStatus run_export(const Arguments& arguments) {
  const OpenedSource source(arguments);
  protect_inputs(arguments, source->world());
  const ProgressScope progress = console_progress("exporting");
  const Value result =
      export_world(*source, arguments.output,
                   {arguments.region, arguments.step, arguments.scene.props, arguments.scene.hidden_kinds,
                    arguments.is_size_given ? std::optional(arguments.size) : std::nullopt, arguments.engine});
  if (const auto* warnings = result["warnings"].get_if<Value::List>()) {
    for (const Value& warning : *warnings) print_warning(warning.to_text());
  }
  if (const auto* count = result["objects_left_out"].get_if<int64_t>(); count != nullptr && *count > 0)
    print_warning(grouped(*count) + " objects are too many, and were left out; choose a smaller --region to have them");
  print_result(result, arguments.json);
  return kDone;
}

}  // namespace overland::app
