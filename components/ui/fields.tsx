import { useId, type ComponentProps, type ReactNode } from "react";

interface Labelled {
  label: string;
  hint?: ReactNode;
}

interface ControlProps {
  id: string;
  "aria-describedby": string | undefined;
  className: string;
}

function Field({
  label,
  hint,
  children,
}: Labelled & { children: (props: ControlProps) => ReactNode }): ReactNode {
  const id = useId();
  return (
    <div className="grid min-w-0 content-start gap-1">
      <label htmlFor={id} className="caption">
        {label}
      </label>
      {children({ id, "aria-describedby": hint ? `${id}-hint` : undefined, className: "field" })}
      {hint && (
        <p id={`${id}-hint`} className="text-xs text-muted">
          {hint}
        </p>
      )}
    </div>
  );
}

export const TextField = ({ label, hint, ...props }: Labelled & ComponentProps<"input">): ReactNode => (
  <Field label={label} hint={hint}>
    {(control) => <input autoComplete="off" {...control} {...props} />}
  </Field>
);

export const TextArea = ({ label, hint, ...props }: Labelled & ComponentProps<"textarea">): ReactNode => (
  <Field label={label} hint={hint}>
    {(control) => <textarea rows={3} {...control} {...props} />}
  </Field>
);

export const SelectField = ({ label, hint, ...props }: Labelled & ComponentProps<"select">): ReactNode => (
  <Field label={label} hint={hint}>
    {(control) => <select {...control} {...props} />}
  </Field>
);

export const Checkbox = ({
  label,
  hint,
  type = "checkbox",
  ...props
}: Labelled & ComponentProps<"input">): ReactNode => (
  <label className="flex cursor-pointer items-start gap-2 py-0.5 pointer-coarse:py-3">
    <input type={type} className="mt-0.5 size-4 shrink-0" {...props} />
    <span>
      {label}
      {hint && <span className="block text-xs text-muted">{hint}</span>}
    </span>
  </label>
);
