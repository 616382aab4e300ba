/** The server's additions to the Language Server Protocol, as docs/server.md defines them. */
import {
  type Location,
  NotificationType,
  RequestType,
  type TextDocumentIdentifier,
} from "vscode-languageclient/node";

export interface Status {
  state: "indexing" | "ready";
  files: number;
  perlFound: boolean;
  message?: string;
}

export interface Export {
  name: string;
  byDefault: boolean;
  signature?: string;
  location?: Location;
}

export interface Tag {
  name: string;
  members: string[];
  location?: Location;
}

export interface ModuleInterface {
  name: string;
  version?: string;
  exporter?: string;
  complete: boolean;
  reason?: string;
  location?: Location;
  exports: Export[];
  tags: Tag[];
}

export const statusNotification = new NotificationType<Status>("perlCustoms/status");

export const moduleInterfaceRequest = new RequestType<
  { textDocument: TextDocumentIdentifier },
  { modules: ModuleInterface[] } | null,
  void
>("perlCustoms/moduleInterface");
