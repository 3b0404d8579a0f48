using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Reheat.Cluster.Hosting;

namespace Reheat.Cluster.Workers;

/// <summary>Runs a worker: an Orleans silo whose one job is to hold a <see cref="Worker"/>.</summary>
internal static class WorkerHost
{
    private static readonly TimeSpan LongestJoin = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan LongestShutdown = TimeSpan.FromSeconds(5);

    /// <summary>Joins the cluster and works until <paramref name="stop"/> is cancelled.</summary>
    /// <param name="settings">The cluster.</param>
    /// <param name="listen">The address, and the port for other workers; clients use the next. Port 0 picks free ones.</param>
    /// <param name="threads">How many chains a client may run here at once.</param>
    /// <param name="verbose">Whether Orleans's warnings go to standard error.</param>
    /// <param name="stop">Makes the worker leave.</param>
    /// <exception cref="ClusterException">The worker could not join, or was expelled.</exception>
    public static async Task Run(ClusterSettings settings, IPEndPoint listen, int threads, bool verbose, CancellationToken stop)
    {
        var ports = Ports.Choose(listen, settings);
        var tls = MutualTls.From(settings);
        await using RedisLink redis = await RedisLink.Connect(settings);
        var expulsion = new Expulsion();
        HostApplicationBuilder builder = Hosts.NewBuilder();
        if (verbose)
        {
            builder.Logging.SetMinimumLevel(LogLevel.Warning).AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        }

        builder.Services.AddSingleton<IFatalErrorHandler>(expulsion);
        builder.UseOrleans(silo =>
        {
            AddWorker(silo, threads, new(), settings.Note);
            silo.UseRedisClustering(redis.Configure).Configure<ClusterOptions>(Hosts.NameCluster).Configure<EndpointOptions>(ports.Configure);
            if (tls is not null)
            {
                silo.UseTls(tls.Configure);
            }
        });

        IHost host = builder.Build();
        try
        {
            Peers.CheckBeforeJoining(await Peers.ReadFirst(host.Services), listen.Address);
            await Join(host, expulsion.Happened, stop);
            settings.Note($"Worker {ports.Workers} is ready with {threads} {(threads == 1 ? "thread" : "threads")}, in the cluster at {redis.Name}.");
            await expulsion.Happened.WaitAsync(stop);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // This is how a worker is meant to end.
        }
        finally
        {
            // Leaving in good order spares the others the wait for missed probes, but without Redis it takes over a minute.
            await Task.WhenAny(Task.Run(() => Leave(host), CancellationToken.None), Task.Delay(LongestShutdown, CancellationToken.None));
        }
    }

    /// <summary>Everything that makes a silo a worker, whatever its network and membership table.</summary>
    public static void AddWorker(ISiloBuilder silo, int threads, Timing timing, Action<string> note)
    {
        silo.Services.AddSingleton(_ => new Worker(threads, timing, note));
        silo.Services.PostConfigure<SiloOptions>(options => options.SiloName = Peers.OwnVersion);
        silo.AddPlacementDirector<KeyedSiloPlacement, KeyedSiloPlacement>();
        silo.Configure<ClusterMembershipOptions>(membership =>
        {
            membership.ProbeTimeout = timing.Probe;
            membership.IAmAliveTablePublishTimeout = Peers.SignOfLifeInterval;
            membership.MaxJoinAttemptTime = LongestJoin;
        });
    }

    private static async Task Join(IHost host, Task expelled, CancellationToken stop)
    {
        try
        {
            await await Task.WhenAny(host.StartAsync(stop), expelled);
        }
        catch (Exception exception) when (exception is not OperationCanceledException || !stop.IsCancellationRequested)
        {
            stop.ThrowIfCancellationRequested();
            throw new ClusterException(exception.GetBaseException() is SocketException socket
                ? $"Could not join the cluster: {socket.Message}."
                : "Could not join the cluster. Every worker must reach every other, and all must use the same authority's certificates, or none. --verbose shows more.");
        }
    }

    private static async Task Leave(IHost host)
    {
        using (host)
        {
            await host.StopAsync();
        }
    }

    /// <summary>Turns being declared dead into an error message. Orleans would abort the process with a stack trace.</summary>
    private sealed class Expulsion : IFatalErrorHandler
    {
        private readonly TaskCompletionSource _happened = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task Happened => _happened.Task;

        public bool IsUnexpected(Exception exception) => true;

        public void OnFatalException(object? sender, string? context, Exception? exception) => _happened.TrySetException(new ClusterException(
            $"This worker is no longer in the cluster, and must be started again: {exception?.Message ?? "the others could not reach it and declared it dead."}"));
    }
}
