#include "engine/sources/tes/set_up/editions.h"

#include <array>
#include <unordered_set>

#include "formats/folder.h"
#include "formats/tes/plugin.h"
#include "formats/text/text.h"

namespace overland::tes {
namespace {

constexpr Edition kUnknown{.names = ""};

constexpr std::array kEditions{
    Edition{.names = "Morrowind",
            .fixed = "Morrowind.esm",
            .expansions = "Tribunal.esm|Bloodmoon.esm",
            .masters = MasterRule::kByName,
            .orders_by_time = true},
    Edition{.names = "OpenMW", .masters = MasterRule::kNone},
    Edition{.names = "Oblivion",
            .fixed = "Oblivion.esm",
            .masters = MasterRule::kByFlag,
            .orders_by_time = true,
            .user_folder = "Oblivion",
            .inis = "Oblivion.ini",
            .steam_ids = "22330"},
    Edition{.names = "Nehrim",
            .fixed = "Nehrim.esm",
            .masters = MasterRule::kByFlag,
            .orders_by_time = true,
            .user_folder = "Oblivion",
            .inis = "Oblivion.ini",
            .steam_ids = "1014940"},
    Edition{.names = "Fallout 3",
            .fixed = "Fallout3.esm",
            .expansions = "Anchorage.esm|ThePitt.esm|BrokenSteel.esm|PointLookout.esm|Zeta.esm",
            .masters = MasterRule::kByFlag,
            .orders_by_time = true,
            .user_folder = "Fallout3",
            .inis = "Fallout.ini",
            .steam_ids = "22300|22370"},
    Edition{
        .names = "New Vegas|TTW",
        .fixed = "FalloutNV.esm",
        .expansions =
            "DeadMoney.esm|HonestHearts.esm|OldWorldBlues.esm|LonesomeRoad.esm|GunRunnersArsenal.esm|ClassicPack.esm|"
            "MercenaryPack.esm|TribalPack.esm|CaravanPack.esm",
        .masters = MasterRule::kByFlag,
        .orders_by_time = true,
        .reads_nam_files = true,
        .user_folder = "FalloutNV",
        .epic_suffix = "_Epic",
        .inis = "Fallout.ini",
        .steam_ids = "22380|22490"},
    Edition{.names = "Skyrim",
            .fixed = "Skyrim.esm",
            .always = "Update.esm",
            .expansions = "Dawnguard.esm|HearthFires.esm|Dragonborn.esm",
            .masters = MasterRule::kByFlag,
            .user_folder = "Skyrim",
            .inis = "Skyrim.ini",
            .steam_ids = "72850"},
    Edition{.names = "Enderal",
            .fixed = "Skyrim.esm",
            .always = "Update.esm|Enderal - Forgotten Stories.esm",
            .masters = MasterRule::kByFlag,
            .user_folder = "enderal",
            .inis = "Enderal.ini",
            .steam_ids = "933480"},
    Edition{.names = "Skyrim Special Edition",
            .fixed = "Skyrim.esm|Update.esm|Dawnguard.esm|HearthFires.esm|Dragonborn.esm",
            .club_list = "Skyrim.ccc",
            .uses_stars = true,
            .user_folder = "Skyrim Special Edition",
            .gog_suffix = " GOG",
            .epic_suffix = " EPIC",
            .microsoft_suffix = " MS",
            .inis = "Skyrim.ini|SkyrimCustom.ini",
            .steam_ids = "489830"},
    Edition{
        .names = "Enderal Special Edition",
        .fixed = "Skyrim.esm|Update.esm|Dawnguard.esm|HearthFires.esm|Dragonborn.esm|Enderal - Forgotten Stories.esm",
        .always = "SkyUI_SE.esp",
        .uses_stars = true,
        .user_folder = "Enderal Special Edition",
        .gog_suffix = " GOG",
        .inis = "Enderal.ini",
        .steam_ids = "976620"},
    Edition{.names = "Skyrim VR",
            .fixed = "Skyrim.esm|Update.esm|Dawnguard.esm|HearthFires.esm|Dragonborn.esm|SkyrimVR.esm",
            .uses_stars = true,
            .user_folder = "Skyrim VR",
            .inis = "SkyrimVR.ini",
            .steam_ids = "611670"},
    Edition{.names = "Fallout 4|Fallout 4 London",
            .fixed = "Fallout4.esm|DLCRobot.esm|DLCworkshop01.esm|DLCCoast.esm|DLCworkshop02.esm|DLCworkshop03.esm|"
                     "DLCNukaWorld.esm|DLCUltraHighResolution.esm",
            .club_list = "Fallout4.ccc",
            .uses_stars = true,
            .test_files_replace_lists = true,
            .user_folder = "Fallout4",
            .epic_suffix = " EPIC",
            .microsoft_suffix = " MS",
            .inis = "Fallout4.ini|Fallout4Custom.ini",
            .steam_ids = "377160"},
    Edition{.names = "Fallout 4 VR",
            .fixed = "Fallout4.esm|Fallout4_VR.esm",
            .uses_stars = true,
            .test_files_replace_lists = true,
            .user_folder = "Fallout4VR",
            .inis = "Fallout4.ini|Fallout4Custom.ini",
            .steam_ids = "611660"},
};

const char* name_of_skyrim(const LayeredFolder& data, const std::filesystem::path& master,
                           const std::filesystem::path& root) {
  constexpr int kSpecialFormVersion = 44;
  if (data.find("SkyrimVR.esm")) return "Skyrim VR";
  const bool is_special =
      find_in_folder(root, "SkyrimSE.exe") || read_plugin_header(InputFile(master)).form_version >= kSpecialFormVersion;
  if (find_in_folder(root, "Enderal Launcher.exe")) return is_special ? "Enderal Special Edition" : "Enderal";
  return is_special ? "Skyrim Special Edition" : "Skyrim";
}

}  // namespace

bool Edition::is_master(std::string_view name, const PluginHeader& header) const {
  const std::string lowered = lower_case(name);
  switch (masters) {
    case MasterRule::kNone: return false;
    case MasterRule::kByName: return lowered.ends_with(".esm");
    case MasterRule::kByFlag: return header.is_master;
    default: return header.is_master || lowered.ends_with(".esm") || lowered.ends_with(".esl");
  }
}

std::vector<std::string> items_of(std::string_view list) {
  if (list.empty()) return {};
  const std::vector<std::string_view> items = split(list, '|');
  return {items.begin(), items.end()};
}

std::span<const Edition> editions() { return kEditions; }

const Edition& edition_named(std::string_view name) {
  for (const Edition& edition : kEditions) {
    for (const std::string& each : items_of(edition.names)) {
      if (equal_ignoring_case(each, name)) return edition;
    }
  }
  return kUnknown;
}

const Edition& edition_of(const LayeredFolder& data, const std::filesystem::path& root) {
  if (const std::optional<std::filesystem::path> master = data.find("Skyrim.esm"))
    return edition_named(name_of_skyrim(data, *master, root));
  // A conversion's folder may hold the master of the game that it is built on, so it comes first.
  constexpr std::array<std::pair<const char*, const char*>, 7> kTellTales{{{"Fallout4_VR.esm", "Fallout 4 VR"},
                                                                           {"Fallout4.esm", "Fallout 4"},
                                                                           {"FalloutNV.esm", "New Vegas"},
                                                                           {"Fallout3.esm", "Fallout 3"},
                                                                           {"Nehrim.esm", "Nehrim"},
                                                                           {"Oblivion.esm", "Oblivion"},
                                                                           {"Morrowind.esm", "Morrowind"}}};
  for (const auto& [master, name] : kTellTales) {
    if (data.find(master)) return edition_named(name);
  }
  return kUnknown;
}

bool is_official_master(std::string_view name) {
  static const std::unordered_set<std::string> kNames = [] {
    std::unordered_set<std::string> names;
    for (const Edition& edition : kEditions) {
      for (const std::string_view list : {edition.fixed, edition.always, edition.expansions}) {
        for (const std::string& each : items_of(list)) {
          if (each.ends_with(".esm")) names.insert(lower_case(each));
        }
      }
    }
    return names;
  }();
  return kNames.contains(lower_case(name));
}

}  // namespace overland::tes
