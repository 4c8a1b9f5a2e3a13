#pragma once

#include <mutex>

#include "engine/sources/warcraft/stand_in_looks.h"
#include "engine/support/warning_log.h"
#include "formats/warcraft/mdx.h"

namespace overland::warcraft {

/// Makes models from the map's imports and from the game's install. Thread-safe.
class ModelFinder {
 public:
  /// `map` must outlive it.
  explicit ModelFinder(const Map& map) : map_(map) {}

  /// Nothing if there is no such model, or if it cannot be read, which becomes a warning.
  [[nodiscard]] std::optional<ObjectModel> find(const ModelRecipe& recipe, bool has_pictures) const;
  /// The files that it needs, that only the map could have, and that the map lacks.
  [[nodiscard]] std::vector<std::string> missing_imports(const ModelRecipe& recipe) const;
  /// Null if it is missing.
  [[nodiscard]] std::shared_ptr<const Image> picture(const std::string& path) const;
  [[nodiscard]] Warnings warnings() const;

 private:
  [[nodiscard]] std::optional<GameFiles::File> find_file(const ModelRecipe& recipe) const;
  [[nodiscard]] std::optional<Mdx> decode(const std::optional<GameFiles::File>& file) const;
  void add_geoset(const Mdx& mdx, const MdxGeoset& geoset, const ObjectType& type, bool has_pictures,
                  ModelMesh& mesh) const;

  const Map& map_;
  WarningLog log_;
  mutable std::mutex mutex_;  ///< for the map's files and `pictures_`
  mutable std::map<std::string, std::weak_ptr<const Image>> pictures_;
};

}  // namespace overland::warcraft
