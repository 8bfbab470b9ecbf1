#!/usr/bin/env node
import { commands } from "./launch.js";

void commands.main(process.argv);
