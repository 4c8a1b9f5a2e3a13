#pragma once

#include "engine/sources/order_edits.h"
#include "engine/tools/inspect/check.h"
#include "engine/tools/inspect/tears.h"
#include "tests/fixtures/tes.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {

/// Plugins over a master, in the order in which they are added.
struct PluginOrder {
  /// A level row of cells.
  explicit PluginOrder(int cells = 4) {
    std::map<int, int> row;
    for (int x = 0; x < cells; ++x) row[x] = 0;
    add_plugin("Skyrim.esm", fixtures::plugin_with_row(row));
  }
  explicit PluginOrder(const fixtures::TesPlugin& master) { add_plugin("Skyrim.esm", master); }

  PluginOrder& add_plugin(const std::string& name, const fixtures::TesPlugin& plugin) {
    paths.push_back(temp.write(name, fixtures::plugin_file(plugin)));
    return *this;
  }
  PluginOrder& add(const std::string& name, const std::map<int, int>& row, std::vector<std::string> masters = {}) {
    masters.insert(masters.begin(), "Skyrim.esm");
    return add_plugin(name, fixtures::plugin_with_row(row, masters));
  }
  PluginOrder& add_cells(const std::string& name, std::vector<fixtures::TesCell> cells,
                         std::vector<std::string> masters = {}) {
    masters.insert(masters.begin(), "Skyrim.esm");
    return add_plugin(name, {.masters = std::move(masters), .worlds = {{.cells = std::move(cells)}}});
  }
  [[nodiscard]] std::unique_ptr<Source> open(const OrderEdits& edits = {}) const {
    OpenOptions options;
    edits.store_in(options);
    return open_world(paths, options);
  }
  [[nodiscard]] Findings check(const OrderEdits& edits = {}) const {
    return check_world(*open(edits), {.every_part = true});
  }
  /// For the border east of cell `x`.
  [[nodiscard]] std::string advice(int x) const {
    const Findings findings = check();
    for (const Finding& finding : findings.kinds()[0].worst) {
      if (finding.seam && finding.seam->patches[0].x == x && finding.part == "Tamriel")
        return Tear{{&finding}}.advice();
    }
    return "no seam";
  }

  TempFolder temp;
  std::vector<std::filesystem::path> paths;
};

}  // namespace overland::testing
