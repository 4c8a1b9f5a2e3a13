#include "engine/sources/warcraft/stock_types.h"

#include <unordered_map>

#include "engine/sources/warcraft/tables.h"
#include "formats/text/text.h"

namespace overland::warcraft {
namespace {

struct StockTypes {
  StockTypes() {
    for (const std::string_view line : split(embedded_table("warcraft_types.tsv"), '\n')) {
      if (line.empty() || line.starts_with('#')) continue;
      StockRow row = split(trimmed(line), '\t');
      row.resize(kColumns);
      const StockRow& stored = by_id[row[kId]] = row;
      by_model.emplace(lower_case(row[kModel]), &stored);
      by_pathing.emplace(lower_case(row[kPathingPicture]), &stored);
    }
  }

  std::unordered_map<std::string_view, StockRow> by_id;
  std::unordered_map<std::string, const StockRow*> by_model;
  std::unordered_map<std::string, const StockRow*> by_pathing;
};

const StockTypes& stock() {
  static const StockTypes kTypes;
  return kTypes;
}

}  // namespace

const StockRow* stock_type(std::string_view id) {
  const auto found = stock().by_id.find(id);
  return found != stock().by_id.end() ? &found->second : nullptr;
}

/// A path to one variation has its number too.
const StockRow* stock_type_with_model(const std::string& path) {
  for (const std::string& name : {path, path.substr(0, path.find_last_not_of("0123456789") + 1)}) {
    if (const auto found = stock().by_model.find(lower_case(name)); found != stock().by_model.end())
      return found->second;
  }
  return nullptr;
}

const StockRow* stock_type_with_pathing(std::string_view picture_name) {
  const auto found = stock().by_pathing.find(lower_case(picture_name));
  return !picture_name.empty() && found != stock().by_pathing.end() ? found->second : nullptr;
}

}  // namespace overland::warcraft
