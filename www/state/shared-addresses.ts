// People paste the address of a page about a file. This finds the file itself, where its service lets a page read it.

export interface FileAddress {
  url: URL;
  /** A name for the file, where the address has none worth showing. */
  name?: string;
  /** What to check if the service refuses. */
  advice?: string;
}

const INSTEAD = "Download the file, and drop it here.";

function onGitHub(url: URL): FileAddress {
  const [, repository, path] = /^\/([^/]+\/[^/]+)\/(?:blob|raw)\/(.+)/.exec(url.pathname) ?? [];
  if (path) {
    return {
      url: new URL(`https://raw.githubusercontent.com/${repository}/${path}`),
      advice: "The repository has to be public.",
    };
  }
  if (/\/(releases|archive|files)\//.test(url.pathname))
    throw new Error(`GitHub does not let a page read its downloads. ${INSTEAD}`);
  throw new Error(
    "That is the address of a repository or a folder. Open the data file on GitHub, and copy its address.",
  );
}

function onGist(url: URL): FileAddress {
  const [, gist, raw = "/raw"] = /^\/([^/]+\/[0-9a-f]+)(\/raw.*)?/.exec(url.pathname) ?? [];
  // A gist's address writes a file's name with dashes for its dots, so the name cannot be recovered from it.
  if (!gist || (url.hash.startsWith("#file-") && raw === "/raw")) {
    throw new Error("Press “Raw” above the file in that gist, and copy the address that it leads to.");
  }
  return {
    url: new URL(`https://gist.githubusercontent.com/${gist}${raw}`),
    name: raw === "/raw" ? "First file of the gist" : undefined,
  };
}

function onDropbox(url: URL): FileAddress {
  if (!/^\/(s|scl\/fi)\//.test(url.pathname))
    throw new Error("That Dropbox address is not that of one file. Share the file itself.");
  const file = new URL(url.pathname + url.search, "https://dl.dropboxusercontent.com");
  file.searchParams.delete("dl");
  return { url: file, advice: "Anyone with the link has to be able to view it." };
}

function onGoogleDocs(url: URL): FileAddress {
  const [, published, id, action] = /^\/spreadsheets\/(?:u\/\d+\/)?d\/(e\/)?([\w-]+)\/?(\w*)/.exec(url.pathname) ?? [];
  if (!id) throw new Error(`Of Google's documents, only a spreadsheet can be read. ${INSTEAD}`);
  const described = { name: "Google Sheet", advice: "Share it so that anyone with the link can view it." };
  if (action === "export" || action === "gviz" || url.searchParams.has("output")) return { url, ...described };

  const path = published ? `e/${id}/pub?output=csv` : `${id}/export?format=csv`;
  const file = new URL(`https://docs.google.com/spreadsheets/d/${path}`);
  const sheet = /\bgid=(\d+)/.exec(url.hash + url.search)?.[1];
  if (sheet) file.searchParams.set("gid", sheet);
  return { url: file, ...described };
}

function onZenodo(url: URL): FileAddress {
  const [, record, name] =
    /^\/(?:api\/)?records?\/(\d+)\/(?:files|preview)\/(.+?)(?:\/content)?$/.exec(url.pathname) ?? [];
  if (!name) throw new Error("That is the address of a record. Copy the address of one of its files, under “Files”.");
  return {
    url: new URL(`https://zenodo.org/api/records/${record}/files/${name}/content`),
    name: new URLSearchParams(`name=${name.replaceAll("+", "%2B").replaceAll("&", "%26")}`).get("name") ?? name,
    advice: "The record has to be open to everyone.",
  };
}

/** Throws a sentence that says what to do, where the service has no form that a page may read. */
export function fileBehind(url: URL): FileAddress {
  switch (url.hostname.replace(/^www\./, "")) {
    case "github.com":
      return onGitHub(url);
    case "gist.github.com":
      return onGist(url);
    case "dropbox.com":
      return onDropbox(url);
    case "docs.google.com":
      return onGoogleDocs(url);
    case "zenodo.org":
      return onZenodo(url);
    case "drive.google.com":
    case "onedrive.live.com":
    case "1drv.ms":
      throw new Error(`${url.hostname} does not let a page read shared files. ${INSTEAD}`);
    default:
      return { url };
  }
}
