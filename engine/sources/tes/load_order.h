#pragma once

#include "engine/sources/tes/plugin_file.h"
#include "formats/input_error.h"
#include "formats/store/layered_folder.h"

namespace overland::tes {

/// The part of a form id that is the same in every load order.
constexpr uint32_t kOwnIdMask = 0xFFFFFF;

struct Plugin {
  std::shared_ptr<const PluginFile> file;
  std::string name;
  std::string origin;  ///< the mod or folder that it is in
  PluginHeader header;
  std::vector<uint32_t> owners;  ///< of each master, and then of the plugin itself
  bool is_master = false;        ///< by the rule of its game
  bool is_fixed = false;         ///< the game gives it its place
  bool is_official = false;
  bool is_groundcover = false;  ///< only what it places counts

  [[nodiscard]] FormKey key_of(uint32_t stored_id) const;
  /// Of the texture that its land calls `stored_id`.
  [[nodiscard]] FormKey texture_key(uint32_t stored_id) const;
};

struct LoadOrder {
  std::vector<Plugin> plugins;           ///< the last one wins
  std::vector<std::string> owner_names;  ///< also of masters that are missing
  std::filesystem::path list;            ///< what said which plugins are active; empty if they were given one by one
  std::string last_given;                ///< the name of the last plugin that was given by its path

  std::shared_ptr<const LayeredFolder> data;
  std::optional<std::vector<std::string>> archives;  ///< the last wins; if they are not named, plugins lead to them
  int code_page = 0;

  std::vector<std::string> missing;  ///< plugins and masters
  std::string gap;                   ///< why it is incomplete; empty if it is not
  std::string left_out;              ///< all that was passed over, as the first of `warnings` has it
  std::vector<std::filesystem::path> files;
  Warnings warnings;

  [[nodiscard]] Game game() const { return plugins.back().header.game; }
};

/// Such as "Skyrim.esm:000C16".
std::string describe_key(const std::vector<std::string>& owner_names, FormKey key);

}  // namespace overland::tes
