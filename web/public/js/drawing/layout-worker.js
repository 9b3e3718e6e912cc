// Runs the layout off the main thread, so that the page keeps answering.

import { layOut } from "./layout.js";

onmessage = ({ data }) => postMessage(layOut(data));
