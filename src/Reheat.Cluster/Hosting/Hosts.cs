using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;

namespace Reheat.Cluster.Hosting;

/// <summary>What the hosts of workers and clients have in common.</summary>
internal static class Hosts
{
    /// <summary>A host that reads no settings from files or the environment, logs nothing, and leaves Ctrl-C to its caller.</summary>
    public static HostApplicationBuilder NewBuilder()
    {
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(new());
        builder.Services.AddSingleton<IHostLifetime, CallersLifetime>();
        return builder;
    }

    public static void NameCluster(ClusterOptions options) => options.ClusterId = options.ServiceId = "reheat";

    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
