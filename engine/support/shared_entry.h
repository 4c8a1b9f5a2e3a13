#pragma once

#include <map>

namespace overland {

/// The entry of a map of weak pointers if that is still alive, else a new one.
template <typename Map, typename Make>
auto shared_entry(Map& kept, const typename Map::key_type& key, const Make& make) {
  auto item = kept[key].lock();
  if (item) return item;
  item = make();
  kept[key] = item;
  if (kept.size() % 256 == 0) std::erase_if(kept, [](const auto& entry) { return entry.second.expired(); });
  return item;
}

}  // namespace overland
