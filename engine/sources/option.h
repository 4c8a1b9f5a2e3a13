#pragma once

#include <functional>
#include <stdexcept>
#include <type_traits>
#include <vector>

#include "engine/sources/open_options.h"

namespace overland {

/// A text that an option does not take. The message names both.
class OptionError : public std::invalid_argument {
 public:
  OptionError(std::string_view option, std::string_view text, std::string_view wanted);
};

/// The member of `OpenOptions` that an option sets: a number, flag, enumeration, text, path or pair, or an optional
/// one.
struct OptionField {
  OptionField() = default;
  template <typename T>
  OptionField(T OpenOptions::*member)
      : read([member](const OpenOptions& options) { return value_of(options.*member); }),
        write([member](OpenOptions& options, const OptionValue& value) { assign(value, options.*member); }) {}

  std::function<OptionValue(const OpenOptions&)> read;
  std::function<void(OpenOptions&, const OptionValue&)> write;

 private:
  static std::filesystem::path path_in(const OptionValue& value);

  template <typename T>
  static constexpr bool kIsOptional = requires(T field) {
    field.has_value();
  };

  template <typename T>
  static OptionValue value_of(const T& field) {
    if constexpr (kIsOptional<T>) {
      return field ? value_of(*field) : OptionValue();
    } else if constexpr (std::is_same_v<T, std::filesystem::path>) {
      return field.string();
    } else if constexpr (std::is_scalar_v<T>) {
      return static_cast<double>(field);
    } else {
      return field;
    }
  }

  template <typename T>
  static void assign(const OptionValue& value, T& field) {
    if constexpr (kIsOptional<T>) {
      std::holds_alternative<std::monostate>(value) ? field.reset() : assign(value, field.emplace());
    } else if constexpr (std::is_enum_v<T>) {
      field = static_cast<T>(static_cast<int>(std::get<double>(value)));
    } else if constexpr (std::is_scalar_v<T>) {
      field = static_cast<T>(std::get<double>(value));
    } else if constexpr (std::is_same_v<T, std::filesystem::path>) {
      field = path_in(value);
    } else {
      field = std::get<std::conditional_t<std::is_same_v<T, glm::dvec2>, glm::dvec2, std::string>>(value);
    }
  }
};

/// One way of changing how a world is read. Parsing, help, the settings panel and copied command lines all follow from
/// this row.
struct Option {
  enum class Kind : uint8_t {
    kSwitch,  ///< takes no text; naming it turns the value from its usual 0 or 1 to the other
    kChoice,  ///< the value counts `choices` from 0
    kWhole,
    kNumber,
    kPair,
    kText,
    kPath,
  };

  std::string name;  ///< as on the command line, without the dashes
  std::string help;
  Kind kind = Kind::kText;
  std::string form{};                  ///< what stands for the value in the help, such as "LOW,HIGH"
  std::vector<std::string> choices{};  ///< of `kChoice`
  glm::dvec2 range{-1e12, 1e12};       ///< of the numbers that are accepted
  OptionField field{};                 ///< without one, the value is kept in `OpenOptions::others`
  OptionValue preset{};                ///< the usual value of an option without a field

  std::string label{};                 ///< in the viewer; for a switch it says what 1 means
  std::optional<glm::dvec2> slider{};  ///< the part of `range` that is worth a slider
  bool is_for_debugging = false;       ///< a switch that the viewer also shows beside its own debugging switches
  bool is_a_preference = false;        ///< a choice that the viewer offers in its menu bar, and remembers
  bool accumulates = false;            ///< a text that may be given again; the texts are joined with "|"
  bool may_be_pair = false;            ///< a number for which two may be given
  std::string for_newcomers{};         ///< the choice of a preference that the viewer starts a new user with
  bool is_scenery = false;  ///< a choice that the viewer offers beside the weather, and that its search finds

  [[nodiscard]] OptionValue value(const OpenOptions& options) const;
  void set(OpenOptions& options, const OptionValue& to) const;
  /// Sets it from the text that follows its name on a command line. Throws `OptionError`.
  void parse(std::string_view text, OpenOptions& options) const;
  /// The text that `parse` takes to give the same value; nothing while that is the usual one.
  [[nodiscard]] std::optional<std::string> spell(const OpenOptions& options) const;
};

}  // namespace overland
