import { mountKey } from "./key.js";
import { mountChanges } from "./panels/changes.js";
import { mountComparison } from "./panels/comparison.js";
import { mountDownloads } from "./panels/downloads.js";
import { mountFinder } from "./panels/finder.js";
import { mountInspector } from "./panels/inspector.js";
import { mountNotices } from "./panels/notices.js";
import { mountOptions } from "./panels/options.js";
import { mountOutcome } from "./panels/outcome.js";
import { mountProgress } from "./panels/progress.js";
import { mountSource } from "./panels/source.js";
import { mountStage } from "./panels/stage.js";
import { resume } from "./solving.js";

mountKey();
mountSource();
mountOptions();
mountNotices();
mountOutcome();
mountProgress();
mountChanges();
mountComparison();
mountInspector();
const drawing = mountStage();
mountFinder(drawing);
mountDownloads(drawing);

addEventListener("hashchange", resume);
resume();
