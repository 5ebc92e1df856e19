using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;

namespace Railtakt.Report.Studio;

[Extension("studio", "Edit possessions on a map, solve and look, in a browser on this machine.")]
internal sealed class StudioCommand(StudioCommand.Options options) : ICommand
{
    private const int LargestRequestBytes = 1 << 20;

    public int Run(IScenarioSession scenario, Action<string> print, CancellationToken stop)
    {
        // The empty builder reads no settings files or environment, which could open other addresses.
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, options.Port);
            kestrel.Limits.MaxRequestBodySize = LargestRequestBytes;
        });
        using var workbench = new Workbench(scenario);
        using var server = builder.Build();
        server.Run(new Routes(scenario, workbench).Answer);
        try
        {
            server.StartAsync(CancellationToken.None).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is IOException or System.Net.Sockets.SocketException)
        {
            throw new BadInputException(new("--port"), $"port {options.Port} cannot be used", "Choose another, or leave the flag out to get a free one.");
        }

        workbench.TryStart(null);
        print($"The studio is at {server.Urls.First()}/ until you press Ctrl-C.");
        stop.WaitHandle.WaitOne();
        server.StopAsync(new CancellationToken(canceled: true)).GetAwaiter().GetResult();
        return 0;
    }

    public sealed record Options : IExtensionOptions
    {
        [Description("The port on 127.0.0.1; 0 takes any that is free.")]
        [Range(0, 65535)]
        public int Port { get; init; }
    }
}
