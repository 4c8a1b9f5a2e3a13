#include "formats/geo/side_files.h"

#include <algorithm>
#include <functional>

#include <fmt/core.h>
#include <glm/geometric.hpp>

#include "formats/geo/gdal_metadata.h"
#include "formats/geo/well_known_text.h"
#include "formats/input_file.h"
#include "formats/limits.h"
#include "formats/text/text.h"

namespace overland {
namespace {

class SideFiles {
 public:
  SideFiles(const std::filesystem::path& grid, const LayeredFolder& folder, Georeference& where)
      : stem_(grid.stem().string()), extension_(grid.extension().string()), folder_(folder), where_(where) {}

  std::vector<std::filesystem::path> apply() {
    const std::string brief = extension_.substr(0, 2) + extension_.substr(std::max<size_t>(extension_.size(), 1) - 1);
    read_first({brief + "w", extension_ + "w", ".wld"}, &SideFiles::take_world_file);
    read_first({".prj"}, &SideFiles::take_system);
    read_first({extension_ + ".aux.xml"}, &SideFiles::take_gdal_file);
    // ERDAS's and MapInfo's, and a camera's model.
    for (const std::string& ending :
         {extension_ + ".aux", std::string(".aux"), std::string(".tab"), std::string(".rpb")}) {
      if (const std::optional<std::filesystem::path> path = folder_.find(stem_ + ending))
        where_.doubts.push_back(path->filename().string() + " beside it is not read, and may say more of it");
    }
    return read_;
  }

 private:
  using Take = void (SideFiles::*)(std::string_view text, const std::string& name);

  /// One that is damaged costs a warning.
  void read_first(std::initializer_list<std::string> endings, Take take) {
    for (const std::string& ending : endings) {
      const std::optional<std::filesystem::path> path = folder_.find(stem_ + ending);
      if (!path) continue;
      const std::string name = read_.emplace_back(*path).filename().string();
      try {
        const InputFile file(*path);
        if (file.size() > limits::kSideFileBytes) throw InputError(name, "is too large");
        (this->*take)(as_text(file.read(0, file.size())), name);
        return;
      } catch (const InputError& error) {
        const std::string_view message = error.what();
        where_.unread.push_back(fmt::format("{} is not used{}", name, message.substr(message.find(": "))));
      }
    }
  }

  void take_world_file(std::string_view text, const std::string& name) {
    if (!where_.is_placed) return apply_world_file(text, name, where_);
    Georeference outer;
    apply_world_file(text, name, outer);
    const Placement& own = where_.placement;
    const glm::dvec2 far(1000);
    if (std::max(glm::distance(own.first, outer.placement.first), glm::distance(own.at(far), outer.placement.at(far))) >
        own.step_lengths().x)
      where_.doubts.push_back(name + " puts it elsewhere than it says itself, and is not used");
  }

  void take_system(std::string_view text, const std::string& name) {
    if (trimmed(text).empty()) return;
    CoordinateSystem& own = where_.placement.system;
    CoordinateSystem outer = parse_system(text, name, where_.doubts);
    if (!outer.metres_per_height) outer.metres_per_height = own.metres_per_height;
    if (!own.is_stated()) {
      own = outer;
    } else if (own.kinship_with(outer) == CoordinateSystem::Kinship::kOther) {
      where_.doubts.push_back(fmt::format("is in {}, so {} with {} is not used", own.title(), name, outer.title()));
    } else if (!own.metres_per_height) {
      own.metres_per_height = outer.metres_per_height;
    }
  }

  void take_gdal_file(std::string_view text, const std::string& name) { apply_gdal_side_file(text, name, where_); }

  std::string stem_;
  std::string extension_;
  const LayeredFolder& folder_;
  Georeference& where_;
  std::vector<std::filesystem::path> read_;
};

}  // namespace

void apply_world_file(std::string_view stored, std::string_view file, Georeference& where) {
  std::string text = decode_text_file(stored);
  std::replace(text.begin(), text.end(), ',', '.');
  std::vector<double> terms;
  for (const std::string_view line : lines_of(text, "#")) {
    const std::optional<double> term = parse_number(line);
    if (!term) throw InputError(file, fmt::format("has \"{}\" where a number belongs", line.substr(0, 24)));
    terms.push_back(*term);
  }
  if (terms.size() != 6)
    throw InputError(file, fmt::format("has {}; a world file has 6", counted(terms.size(), "number")));
  const Placement placed{where.placement.system, {terms[4], terms[5]}, {terms[0], terms[1], terms[2], terms[3]}};
  if (!placed.has_area()) throw InputError(file, "gives its cells no size");
  where.placement = placed;
  where.is_placed = true;
}

std::vector<std::filesystem::path> apply_side_files(const std::filesystem::path& grid, const LayeredFolder& folder,
                                                    Georeference& where) {
  return SideFiles(grid, folder, where).apply();
}

}  // namespace overland
