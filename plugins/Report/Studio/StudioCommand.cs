using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Railtakt.Core.Desk;

namespace Railtakt.Report.Studio;

[Extension("studio", "Mark possessions on a map, solve, and overrule trains, in a browser on this machine.")]
internal sealed class StudioCommand(StudioCommand.Options options) : IDeskCommand
{
    private const int LargestRequestBytes = 1 << 20;

    public string? Tracks => options.Tracks;

    public DateOnly? Day => options.Day;

    public int Run(IScenarioSession scenario, Action<string> print, CancellationToken stop)
    {
        // The empty builder reads no settings files or environment, which could open other addresses.
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, options.Port);
            kestrel.Limits.MaxRequestBodySize = LargestRequestBytes;
        });
        var desk = (IDesk)scenario;
        using var workbench = new Workbench(desk);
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

        if (!desk.IsNew)
        {
            workbench.TryStart(Purpose.Solve, null);
        }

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

        [Description("For a feed: an OpenStreetMap extract, or a folder with the points.csv and sections.csv, to run on.")]
        public string? Tracks { get; init; }

        [Description("The day to open. Default, for a feed: the first of the weekdays with the most trains.")]
        public DateOnly? Day { get; init; }
    }
}
