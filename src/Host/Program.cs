using Railtakt.Host;

Console.OutputEncoding = new System.Text.UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
return Application.Run(args, new Terminal(Console.Out, Console.Error, IsLive: !Console.IsErrorRedirected));
