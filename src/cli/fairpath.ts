#!/usr/bin/env node
import { commands } from "./launch.js";

await commands.main(process.argv);
