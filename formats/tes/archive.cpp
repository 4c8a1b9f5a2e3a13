#include "formats/tes/archive.h"

#include <fmt/core.h>

#include "formats/folder.h"
#include "formats/input_error.h"
#include "formats/limits.h"
#include "formats/text/text.h"

namespace overland::tes {

std::optional<Bytes> Archive::read(std::string_view name) const {
  const auto found = numbers_.find(path_key(name));
  return found != numbers_.end() ? std::optional(unpack(found->second, describe(name))) : std::nullopt;
}

std::string Archive::describe(std::string_view name) const { return file_.name() + "/" + path_key(name); }

std::vector<std::string> Archive::names() const {
  std::vector<std::string> names;
  names.reserve(numbers_.size());
  for (const auto& [name, number] : numbers_) names.push_back(name);
  std::sort(names.begin(), names.end());
  return names;
}

void Archive::check_count(uint64_t members) const {
  if (members > limits::kArchiveMembers)
    throw InputError(file_.name(), fmt::format("has more than {} members", grouped(limits::kArchiveMembers)));
}

void Archive::name_member(size_t number, std::string_view stored_name) {
  constexpr size_t kLongestName = 520;
  if (stored_name.size() > kLongestName)
    throw InputError(file_.name(), "has a name that is too long; the file is damaged");
  numbers_.emplace(path_key(stored_name), number);
}

std::unique_ptr<Archive> open_archive(const std::filesystem::path& path, int least_side) {
  const Bytes start = InputFile(path).read_up_to(0, 4);
  if (as_text(start) == "BTDX") return open_ba2(path, least_side);
  if (start == Bytes{'B', 'S', 'A', 0}) return open_bsa(path);
  if (start == Bytes{0, 1, 0, 0}) return open_morrowind_bsa(path);
  throw InputError(path.string(), "is neither a BSA nor a BA2 archive");
}

}  // namespace overland::tes
