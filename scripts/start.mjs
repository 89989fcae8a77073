// `npm start -- ARGS`: makes the checkout ready, then runs the program where the user typed the command.
import "./ready.mjs";

process.chdir(process.env.INIT_CWD ?? process.cwd());
await import(new URL("../dist/main.js", import.meta.url).href);
