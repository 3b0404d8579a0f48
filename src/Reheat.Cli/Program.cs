using Reheat.Cli;
using Reheat.Cli.Display;

using var interruption = Interruption.OnSignals();
return App.Run(args, Terminal.OfProcess(), interruption);
