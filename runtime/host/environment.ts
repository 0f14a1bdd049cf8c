// The program's arguments and environment variables.
import type { HostArea } from "./context.js";

export const environmentFunctions: HostArea = (context) => {
  const { args = [], programFile = "", env = {} } = context.options;
  const variables = new Map(Object.entries(env).filter(([, value]) => value !== undefined));
  return {
    argument_count: () => args.length,
    argument: (index: number) => context.reply(index === 0 ? programFile : args[index - 1]),
    variable_count: () => variables.size,
    variable_name: (index: number) => context.reply([...variables.keys()][index - 1]),
    get_variable: (name: number) => {
      const value = variables.get(context.text(name));
      return value === undefined ? -1 : context.reply(value);
    },
    set_variable: (name: number, value: number) => void variables.set(context.text(name), context.text(value)),
    delete_variable: (name: number) => void variables.delete(context.text(name)),
  };
};
