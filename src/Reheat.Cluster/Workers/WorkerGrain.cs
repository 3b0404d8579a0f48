using Orleans.Concurrency;
using Reheat.Cluster.Messages;

namespace Reheat.Cluster.Workers;

/// <summary>
/// The way in to a <see cref="Worker"/>. It has no state, because Orleans may deactivate a grain when another worker
/// dies, and the chains here should go on.
/// </summary>
[Reentrant]
[KeyedSiloPlacement]
internal sealed class WorkerGrain(Worker worker) : Grain, IWorkerGrain
{
    public Task<int> Renew(Guid client) => Task.FromResult(worker.Renew(client));

    public Task<int> Load(SearchId search, int length, int offset, byte[] part) => Task.FromResult(worker.Open(search).Load(length, offset, part));

    public async Task<ChainReport?> Follow(SearchId search, ChainOrder order) => worker.Find(search) is { } found ? await found.Follow(order) : null;

    public Task Forget(SearchId search)
    {
        worker.Forget(search);
        return Task.CompletedTask;
    }
}
