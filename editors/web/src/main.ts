import { byId, messageOf } from "./dom.ts";
import { notify } from "./page/notice.ts";
import { Playground } from "./page/playground.ts";
import { download } from "./server/download.ts";
import "./style/page.css";
import "./style/editor.css";
import "./style/views.css";

const loading = byId("loading", HTMLElement);
const progress = byId("progress", HTMLProgressElement);

function loaded(): void {
  loading.hidden = true;
}

const module = download((part) => {
  progress.value = part;
});
module.catch((error: unknown) => {
  loaded();
  notify("problem", `Seam could not be loaded: ${messageOf(error)}. You can still edit, save and share.`, {
    label: "Try again",
    action: location.reload.bind(location),
  });
});

void new Playground(module, loaded).start();
