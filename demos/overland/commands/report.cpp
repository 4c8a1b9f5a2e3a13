#include "demos/overland/commands/commands.h"
#include "demos/overland/common/console.h"
#include "demos/overland/common/opening.h"
#include "engine/tools/inspect/table_text.h"

namespace overland::app {

ExitStatus run_report(const Arguments& arguments) {
  const OpenedSource source(arguments);
  const std::string& name = source->world().name;
  if (source->reviewer() == nullptr) throw UsageError(name + " has no starts, mines or camps to report on");
  const ProgressScope progress = console_progress("walking");
  const std::vector<ReportTable> tables = source->reviewer()->tables();
  if (arguments.json) {
    Value::List list;
    for (const ReportTable& table : tables) {
      Value::List rows;
      for (const ReportRow& row : table.rows) rows.emplace_back(row.cells);
      list.emplace_back(Record{{"title", table.title}, {"rows", rows}});
    }
    print_result(Record{{"world", name}, {"tables", list}}, true);
    return kDone;
  }
  print_line(arguments.markdown ? "# " + markdown_text(name) : name);
  for (const ReportTable& table : tables) {
    print_line("");
    for (const std::string& line : table_lines(table, arguments.markdown)) print_line(line);
  }
  return kDone;
}

}  // namespace overland::app
