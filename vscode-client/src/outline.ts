import type { Location } from "vscode-languageclient/node";
import type { Export, ModuleInterface, Tag } from "./protocol";

/** One row of the interface view. */
export interface Row {
  label: string;
  /** The name of one of VS Code's icons. */
  icon?: string;
  detail?: string | undefined;
  tooltip?: string | undefined;
  location?: Location | undefined;
  children?: Row[];
  collapsed?: boolean;
}

export function outline(module: ModuleInterface): Row {
  const byDefault = module.exports.filter((name) => name.byDefault);
  const onRequest = module.exports.filter((name) => !name.byDefault);
  const tags = module.tags.map((tag) => tagRow(tag, module.exports));
  const children = [
    ...(module.complete ? [] : [incompleteRow(module.reason)]),
    ...group("By default", "pass", byDefault.map(exportRow)),
    ...group("On request", "list-selection", onRequest.map(exportRow)),
    ...group("Tags", "list-tree", tags),
  ];
  return {
    label: module.name,
    icon: "package",
    detail: [module.version, module.exporter].filter(Boolean).join(" · "),
    location: module.location,
    children: children.length > 0 ? children : [{ label: "Exports nothing", icon: "info" }],
  };
}

function group(label: string, icon: string, children: Row[]): Row[] {
  return children.length > 0 ? [{ label, icon, detail: String(children.length), children }] : [];
}

function incompleteRow(reason: string | undefined): Row {
  return {
    label: "May export more",
    icon: "warning",
    detail: reason,
    tooltip: reason && `It may export more, because ${reason}`,
  };
}

function exportRow({ name, signature, location }: Export): Row {
  return {
    label: name,
    icon: /^[$@%*]/.test(name) ? "symbol-variable" : "symbol-function",
    detail: signature?.startsWith(name) ? signature.slice(name.length) : signature,
    tooltip: signature,
    location,
  };
}

function tagRow(tag: Tag, exports: Export[]): Row {
  const members = tag.members.map(
    (name) => exports.find((known) => known.name === name) ?? { name, byDefault: false },
  );
  return {
    label: `:${tag.name}`,
    icon: "tag",
    detail: tag.members.join(" "),
    location: tag.location,
    children: members.map(exportRow),
    collapsed: true,
  };
}
