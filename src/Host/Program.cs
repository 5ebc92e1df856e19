using Railtakt.Host;

return Application.Run(args, new Terminal(StandardOutput.Reserve(), Console.Error, IsLive: !Console.IsErrorRedirected));
