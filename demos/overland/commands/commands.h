#pragma once

#include "demos/overland/common/arguments.h"

namespace overland::app {

ExitStatus run_info(const Arguments& arguments);
ExitStatus run_probe(const Arguments& arguments);
ExitStatus run_objects(const Arguments& arguments);
ExitStatus run_check(const Arguments& arguments);
ExitStatus run_diff(const Arguments& arguments);
ExitStatus run_route(const Arguments& arguments);
ExitStatus run_report(const Arguments& arguments);
ExitStatus run_export(const Arguments& arguments);
ExitStatus run_list_views(const Arguments& arguments);
ExitStatus run_render(const Arguments& arguments);
ExitStatus run_publish(const Arguments& arguments);
ExitStatus run_bench(const Arguments& arguments);

}  // namespace overland::app
