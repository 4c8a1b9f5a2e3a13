#pragma once

#include "engine/sources/tes/set_up/game_rules.h"
#include "formats/tes/organizer_files.h"

namespace overland::tes {

constexpr const char* kOrganizerIni = "ModOrganizer.ini";

/// An instance of Mod Organizer 2.
struct Organizer {
  std::filesystem::path ini;  ///< empty if a profile was found without it
  OrganizerSettings settings;
  std::filesystem::path mods;
  std::filesystem::path profiles;
  std::filesystem::path overwrite;

  static Organizer from_ini(const std::filesystem::path& ini);
  /// The instance that a profile belongs to. Its ini may be far away, or lost.
  static Organizer of_profile(const std::filesystem::path& profile);
  /// The instance that has `folder` as one of its mods, or as its overwrite folder.
  static std::optional<Organizer> of_mod(const std::filesystem::path& folder);

  /// The one that was last in use. Throws `InputError` if that cannot be told.
  [[nodiscard]] std::filesystem::path selected_profile() const;
  [[nodiscard]] std::vector<std::filesystem::path> all_profiles() const;

  /// Lays a profile's mods over `below`, which are the folders that the user gave, or else over the instance's game.
  /// Returns the game.
  GameFolder lay_folders(const std::filesystem::path& profile, const std::vector<GameFolder>& below,
                         SetUp& set_up) const;
};

bool is_profile(const std::filesystem::path& folder);

/// `list` is a file in the profile that takes the place of plugins.txt, or empty.
void activate_profile(const std::filesystem::path& profile, const std::filesystem::path& list, const GameFolder& game,
                      SetUp& set_up);

/// The inis of the instances that a Windows user has, portable ones too.
std::vector<std::filesystem::path> organizers_of(const std::filesystem::path& local_data);

}  // namespace overland::tes
