#include <memory>

#include "engine/platform/dialogs.h"
#include "engine/platform/files.h"
#include "engine/platform/win32.h"

// clang-format off: it needs windows.h before it.
#include <shobjidl.h>
// clang-format on

namespace overland::platform {
namespace fs = std::filesystem;
namespace {

struct Release {
  void operator()(IUnknown* object) const { object->Release(); }
};
template <typename Interface>
using Owned = std::unique_ptr<Interface, Release>;

template <typename Dialog>
Owned<Dialog> create(const CLSID& kind, const IID& face) {
  void* dialog = nullptr;
  CoCreateInstance(kind, nullptr, CLSCTX_INPROC_SERVER, face, &dialog);
  return Owned<Dialog>(static_cast<Dialog*>(dialog));
}

void set_filters(IFileDialog& dialog, const std::vector<FileDialog::Filter>& filters) {
  std::vector<std::pair<std::wstring, std::wstring>> texts;
  for (const auto& [title, extensions] : filters) {
    std::string pattern;
    for (const std::string& extension : extensions) pattern += (pattern.empty() ? "*" : ";*") + extension;
    texts.emplace_back(widened(title), widened(pattern.empty() ? "*.*" : pattern));
  }
  std::vector<COMDLG_FILTERSPEC> types;
  types.reserve(texts.size());
  for (const auto& [title, pattern] : texts) types.push_back({title.c_str(), pattern.c_str()});
  if (!types.empty()) dialog.SetFileTypes(static_cast<UINT>(types.size()), types.data());
}

/// Returns whether something was chosen.
bool show(IFileDialog& dialog, const FileDialog& wanted, FILEOPENDIALOGOPTIONS more) {
  FILEOPENDIALOGOPTIONS usual = 0;
  dialog.GetOptions(&usual);
  // A folder that is the working one cannot be renamed or removed.
  dialog.SetOptions(usual | more | FOS_FORCEFILESYSTEM | FOS_NOCHANGEDIR);
  set_filters(dialog, wanted.filters);
  void* folder = nullptr;
  if (!wanted.folder.empty() &&
      SUCCEEDED(SHCreateItemFromParsingName(full_path(wanted.folder).c_str(), nullptr, IID_IShellItem, &folder)))
    dialog.SetFolder(Owned<IShellItem>(static_cast<IShellItem*>(folder)).get());
  return SUCCEEDED(dialog.Show(GetActiveWindow()));
}

/// Takes over `item`.
void add_path(IShellItem* item, std::vector<fs::path>& paths) {
  wchar_t* text = nullptr;
  if (SUCCEEDED(Owned<IShellItem>(item)->GetDisplayName(SIGDN_FILESYSPATH, &text))) paths.emplace_back(text);
  CoTaskMemFree(text);
}

std::vector<fs::path> ask_to_open(const FileDialog& wanted) {
  std::vector<fs::path> paths;
  const auto dialog = create<IFileOpenDialog>(CLSID_FileOpenDialog, IID_IFileOpenDialog);
  IShellItemArray* chosen = nullptr;
  if (!dialog ||
      !show(*dialog, wanted, wanted.kind == FileDialog::kOpenFolder ? FOS_PICKFOLDERS : FOS_ALLOWMULTISELECT) ||
      FAILED(dialog->GetResults(&chosen)))
    return paths;
  const Owned<IShellItemArray> items(chosen);
  DWORD count = 0;
  items->GetCount(&count);
  for (DWORD i = 0; i < count; ++i) {
    if (IShellItem* item = nullptr; SUCCEEDED(items->GetItemAt(i, &item))) add_path(item, paths);
  }
  return paths;
}

std::vector<fs::path> ask_to_save(const FileDialog& wanted) {
  std::vector<fs::path> paths;
  const auto dialog = create<IFileSaveDialog>(CLSID_FileSaveDialog, IID_IFileSaveDialog);
  if (!dialog) return paths;
  dialog->SetFileName(wanted.name.c_str());
  if (wanted.name.has_extension()) dialog->SetDefaultExtension(wanted.name.extension().native().substr(1).c_str());
  IShellItem* item = nullptr;
  if (show(*dialog, wanted, FOS_OVERWRITEPROMPT) && SUCCEEDED(dialog->GetResult(&item))) add_path(item, paths);
  return paths;
}

}  // namespace

bool has_file_dialogs() { return true; }

std::vector<fs::path> ask_for_files(const FileDialog& dialog) {
  const bool has_started = SUCCEEDED(CoInitializeEx(nullptr, COINIT_APARTMENTTHREADED | COINIT_DISABLE_OLE1DDE));
  std::vector<fs::path> paths = dialog.kind == FileDialog::kSave ? ask_to_save(dialog) : ask_to_open(dialog);
  if (has_started) CoUninitialize();
  return paths;
}

}  // namespace overland::platform
