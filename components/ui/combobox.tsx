import clsx from "clsx";
import { useCombobox } from "downshift";
import type { LucideIcon } from "lucide-react";
import { useState, type ComponentProps, type ReactNode } from "react";

export interface Option {
  content: ReactNode;
  pick: () => void;
}

export const iconOption = (Icon: LucideIcon, label: string, pick: () => void, hint?: ReactNode): Option => ({
  pick,
  content: (
    <>
      <Icon className="text-muted" />
      <span className="grow truncate">{label}</span>
      {hint}
    </>
  ),
});

interface ComboboxProps extends Omit<ComponentProps<"input">, "value" | "ref"> {
  label: string;
  value: string;
  options: Option[];
  /** The options stand open below the input, as in a picker, instead of popping up while typing. */
  inline?: boolean;
  /** Whether Enter takes the first option before any has been moved to. */
  firstIsDefault?: boolean;
  /** Whether Tab takes the highlighted option, as Enter does. */
  tabPicks?: boolean;
  /** Enter, when it picks no option. */
  onEnter?: () => void;
}

const { stateChangeTypes: Change } = useCombobox;

/** A text input with suggestions. Its text belongs to the caller: picking only calls the option. */
export function Combobox({
  label,
  value,
  options,
  inline,
  firstIsDefault = inline,
  tabPicks,
  onEnter,
  onChange,
  ...input
}: ComboboxProps): ReactNode {
  const [wanted, setWanted] = useState(false);
  const open = options.length > 0 && (inline === true || wanted);
  const first = firstIsDefault ? 0 : -1;
  const { getInputProps, getMenuProps, getItemProps, highlightedIndex } = useCombobox({
    items: options,
    inputValue: value,
    selectedItem: null,
    isOpen: open,
    defaultHighlightedIndex: first,
    initialHighlightedIndex: first,
    itemToString: () => "",
    stateReducer: (state, { type, changes }) => {
      // Leaving the input picks nothing, and the pointer passing over the list leaves Enter's choice alone.
      if (type === Change.InputBlur) return { ...changes, selectedItem: null, highlightedIndex: first };
      if (type === Change.InputKeyDownEscape || type === Change.MenuMouseLeave)
        return { ...changes, highlightedIndex: first };
      return type === Change.InputClick ? state : changes;
    },
    onStateChange: ({ type, selectedItem }) => {
      if (type === Change.InputKeyDownArrowDown) setWanted(true);
      if (type === Change.InputBlur || selectedItem) setWanted(false);
      selectedItem?.pick();
    },
  });

  const inputProps = getInputProps({
    ...input,
    "aria-label": label,
    "aria-labelledby": undefined,
    onChange(event: Parameters<NonNullable<typeof onChange>>[0]) {
      setWanted(true);
      onChange?.(event);
    },
    onKeyDown(event) {
      input.onKeyDown?.(event);
      // Downshift reports it a moment later, by when a second Escape, meant for the dialog, may have come.
      if (event.key === "Escape") setWanted(false);
      const picking = open && options[highlightedIndex] !== undefined;
      if (tabPicks && picking && event.key === "Tab" && !event.shiftKey) {
        event.preventDefault();
        setWanted(false);
        return options[highlightedIndex]?.pick();
      }
      const ours = event.key === "Home" || event.key === "End" || (event.key === "Enter" && !picking);
      if (ours) Object.assign(event.nativeEvent, { preventDownshiftDefault: true });
      if (event.key !== "Enter" || picking || !onEnter || event.nativeEvent.isComposing) return;
      event.preventDefault();
      setWanted(false);
      onEnter();
    },
  });

  return (
    <>
      <input
        {...inputProps}
        spellCheck={false}
        autoCapitalize="off"
        data-keeps-escape={open && !inline ? "" : undefined}
      />
      <ul
        {...getMenuProps({ "aria-label": "Suggestions", "aria-labelledby": undefined })}
        hidden={!open}
        className={clsx(
          "overflow-y-auto",
          inline ? "-mx-1 mt-2 max-h-[min(22rem,55vh)]" : "popup absolute inset-x-0 top-full mt-1 max-h-72",
        )}
      >
        {open &&
          options.map((option, index) => (
            <li
              // By place, so that a keystroke changes the options' texts and mounts none.
              key={index}
              {...getItemProps({ item: option, index })}
              aria-selected={index === highlightedIndex}
              className="option [contain-intrinsic-height:auto_1.25rem] [content-visibility:auto]"
            >
              {option.content}
            </li>
          ))}
      </ul>
    </>
  );
}
