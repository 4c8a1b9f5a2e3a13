#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/terrain/findings.h"
#include "engine/terrain/objects.h"
#include "engine/terrain/surface.h"
#include "engine/terrain/value.h"
#include "formats/input_error.h"

namespace overland {

struct Climate;
struct GameView;
struct Gazetteer;
struct OpenOptions;
class Reviewer;
struct Survey;
class Walkways;

/// How a place shows on a map.
struct MapMark {
  enum class Form : uint8_t { kCircle, kSquare, kDiamond, kHouse };

  Form form = Form::kCircle;
  Rgba colour;
  std::string text;    ///< a few characters, or none
  std::string kind{};  ///< one word, by which people choose marks
};

struct Place {
  std::string name;
  std::string description;  ///< such as "city in Wayrest"
  glm::dvec2 position{0};
  double radius = 0;   ///< world units
  int importance = 0;  ///< higher wins among equal names, and is labelled first
  std::optional<MapMark> mark{};
  std::optional<Pose> view{};  ///< where to go to see it, if the world says
};

struct LegendEntry {
  Rgba colour;
  std::string meaning;
};

/// A way of colouring the ground by its data.
struct Overlay {
  std::string name;  ///< one word
  std::string title;
  std::vector<LegendEntry> legend;
};

/// An `Option` that changes a world.
struct Setting {
  std::string option;                  ///< as on the command line, without the dashes
  std::vector<std::string> choices{};  ///< if the world decides them
  glm::dvec2 in_effect{0};             ///< the number or pair that the world uses while the option is not set
};

/// Stands for one kind of data in a patch, such as its textures.
struct Fingerprint {
  std::string_view aspect;
  uint64_t hash = 0;
};

/// One of the files that a world is merged from.
struct OrderEntry {
  std::string name;
  std::string origin{};  ///< the mod or folder that it is in
  bool is_on = true;
  bool is_fixed = false;  ///< the game gives it its place
  size_t patches = 0;     ///< of the open part, that it has a version of
  size_t patches_won = 0;
  Rgba colour{};  ///< in the overlay that tells them apart, if it won any
};

/// What one entry of a load order makes of a patch.
struct PatchVersion {
  std::string name;
  std::string remark;
  std::string choice;  ///< as `--show` takes it; empty for the one that wins, which needs none
  bool is_shown = false;
  bool has_ground = true;
};

/// Level water wherever a world has no ground, out to the horizon.
struct OpenWater {
  double level = 0;
  Rgba colour;
};

/// What is known about a world as soon as it is open.
struct World {
  std::string format;
  std::string name;
  Layout layout;
  double lowest = 0;                        ///< no ground is lower; may be generous
  double highest = 0;                       ///< no ground is higher; may be generous
  std::optional<glm::dvec2> usual_heights;  ///< a closer range, where those two are very generous
  double metres_per_unit = 1;
  /// Set if the ground has open water at `lowest`, which goes on in this colour beyond the world's edge.
  std::optional<Rgba> sea_colour;
  int tile_cells = 0;     ///< along a tile's side, a power of two; 0 in a world of layers
  int stored_stride = 1;  ///< samples from one stored height to the next
  int patch_cells = 64;   ///< along the squares that the files store, and that `diff` reports; a power of two
  float exposure = 1;     ///< for pictures that were painted for brighter light
  bool is_solid = false;  ///< promises ground all over the extent, which spares drawing what lies behind it
  bool prefers_orbit = false;
  std::vector<Place> places;
  std::vector<Overlay> overlays;
  std::vector<std::string> parts;  ///< the worldspaces or chapters that the files offer
  std::string part;                ///< the one that is open
  std::vector<Setting> settings;
  std::optional<Pose> first_view;
  std::optional<Rect> focus;                 ///< what the first view shows otherwise; by default everything
  std::vector<std::filesystem::path> files;  ///< that it was read from
  Warnings warnings;
  /// Multiplies the screen-space error that a quality allows: for generated ground, which has no data to be true to.
  double error_leeway = 1;
  /// For gentle land, which would look flat from high above: how much steeper its normal maps are there.
  float far_relief = 1;
  /// For a world that is cut out of a larger land: land of its kind is made up around it. It is no part of the world.
  bool goes_on_outside = false;
  std::optional<OpenWater> open_water{};
  std::vector<OrderEntry> load_order{};  ///< the last wins
  /// For files that leave much unsaid: what was found out or assumed, and how many heights lie in each equal part of
  /// `height_range`. The viewer shows them with the `settings`, and remembers those for these files.
  Record import_facts{};
  std::vector<float> histogram{};

  [[nodiscard]] glm::dvec2 height_range() const { return usual_heights.value_or(glm::dvec2(lowest, highest)); }
  [[nodiscard]] Box bounds() const { return {{layout.extent().min, lowest}, {layout.extent().max, highest}}; }
};

struct Summary {
  Box bounds;
  Record details;
};

/// A terrain, as the engine sees it. A source does not change once it is open, and every function may be called from
/// several threads at once. Any of them may throw `InputError` if a file turns out to be damaged.
///
/// Neither it nor `World` grows further: a new ability is a small interface behind one getter, as `objects` is.
class Source {
 public:
  virtual ~Source() = default;

  [[nodiscard]] virtual const World& world() const = 0;

  /// Fills `heights`, which has the size of `grid`. A sample's height must depend on its position alone, never on the
  /// grid it is asked with: that is what lets chunks meet. Just outside the world any height near the edge's will do.
  /// NaN means that there is no ground around a sample.
  virtual void sample_heights(const SampleGrid& grid, Grid<float>& heights) const = 0;

  /// For a grid that lies within one patch. Where the data is torn on the patch's border, it gives this patch's side.
  virtual void sample_patch(const SampleGrid& grid, Grid<float>& heights) const { sample_heights(grid, heights); }

  /// Fills `surface`, whose `colour` already has its size. Chunks must agree on the samples that they share.
  virtual void paint(const Patch& patch, Surface& surface) const = 0;

  /// False only if there is no ground anywhere in `cells`, which lie inside the world.
  [[nodiscard]] virtual bool has_ground(const CellRect& /*cells*/) const { return true; }

  /// The colour of an entry of `World::overlays` at a position inside the world. Alpha blends it over the ground.
  [[nodiscard]] virtual Rgba overlay_at(int /*overlay*/, glm::dvec2 /*position*/) const { return kTransparent; }

  /// May take a moment at the first call, so that opening need not.
  [[nodiscard]] virtual const GroundArt& art() const;

  /// What the files store nearest to `position`, which lies on ground.
  [[nodiscard]] virtual Record cell_at(glm::dvec2 position) const;

  /// What people call the patch at `position`.
  [[nodiscard]] virtual std::string name_patch(glm::dvec2 position) const;

  /// What a patch stores besides its heights, for `diff`. An aspect called "heights" promises that equal hashes mean
  /// equal heights, which saves sampling them.
  [[nodiscard]] virtual std::vector<Fingerprint> fingerprint(const CellRect& /*patch*/) const { return {}; }

  /// Looks for the faults that this format's data can have.
  virtual void check(Findings& /*findings*/, const Progress& /*progress*/) const {}

  /// Exact figures for the whole world; may read all of it.
  [[nodiscard]] virtual Summary summarise() const { return {world().bounds(), {}}; }

  /// Those that came up after opening, in parts that are read on demand.
  [[nodiscard]] virtual Warnings later_warnings() const { return {}; }

  /// Null if it has none. They live as long as the source.
  [[nodiscard]] virtual const ObjectSet* objects() const { return nullptr; }

  /// If `position` lies in a settlement: a place on its nearest street, facing along it.
  [[nodiscard]] virtual std::optional<Pose> street_near(glm::dvec2 /*position*/) const { return std::nullopt; }

  /// In load order; none in a world that is not merged from several files.
  [[nodiscard]] virtual std::vector<PatchVersion> versions_at(glm::dvec2 /*position*/) const { return {}; }

  /// The files as they were read, with other options. Null if that would be no quicker than opening them again.
  [[nodiscard]] virtual std::unique_ptr<Source> reopened(const OpenOptions& /*options*/) const { return nullptr; }

  /// Like `sample_heights`, but NaN where the files have no data, even if something is drawn there.
  virtual void sample_data(const SampleGrid& grid, Grid<float>& heights) const { sample_heights(grid, heights); }
  /// Whether the stored sample nearest to `position` has data. Nothing if that is so wherever there is ground.
  [[nodiscard]] virtual std::optional<bool> has_data_at(glm::dvec2 /*position*/) const { return std::nullopt; }

  /// A wrong no costs a stall when such a chunk first shows, and nothing else.
  [[nodiscard]] virtual SurfaceKinds surface_kinds() const { return {}; }

  /// Null unless it is a heightmap. The type is not installed: it is for Overland's own sources and tools.
  [[nodiscard]] virtual const Survey* survey() const { return nullptr; }
  /// Null if the world says nothing of its weather; of its regions and ways. These types are not installed either.
  [[nodiscard]] virtual const Climate* climate() const { return nullptr; }
  [[nodiscard]] virtual const Gazetteer* gazetteer() const { return nullptr; }
  /// Null if it says nothing of where one can walk; if it has no report; unless it is shown as its game shows it.
  [[nodiscard]] virtual const Walkways* walkways() const { return nullptr; }
  [[nodiscard]] virtual const Reviewer* reviewer() const { return nullptr; }
  [[nodiscard]] virtual const GameView* game_view() const { return nullptr; }
};

}  // namespace overland
