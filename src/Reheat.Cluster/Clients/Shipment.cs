using System.Collections.Concurrent;
using Reheat.Cluster.Messages;

namespace Reheat.Cluster.Clients;

/// <summary>Sends one search to each worker that runs a chain of it, once however many chains that is. Thread-safe.</summary>
/// <param name="id">The search.</param>
/// <param name="bytes">Its <see cref="SearchFormat"/>.</param>
/// <param name="retryPause">The wait before a lost call is made again.</param>
/// <param name="isOver">Whether the search has stopped, so that sending can stop too.</param>
internal sealed class Shipment(SearchId id, byte[] bytes, TimeSpan retryPause, Func<bool> isOver) : IDisposable
{
    // Small enough to arrive within a call's time on a slow network, and not to hold up other messages.
    private const int PartLength = 1 << 20;

    private readonly ConcurrentDictionary<WorkerLink, Lazy<Task<bool>>> _deliveries = new();

    public SearchId Id => id;

    public bool HasLostCalls { get; private set; }

    /// <returns>Whether the worker has the search. It may not if it is gone, or if the search is over.</returns>
    public Task<bool> Deliver(WorkerLink worker) => _deliveries.GetOrAdd(worker, NewDelivery).Value;

    /// <summary>Notes that a worker has dropped the search, as it does when the client was suspended for a while.</summary>
    public void NoteDropped(WorkerLink worker) => _deliveries[worker] = NewDelivery(worker);

    public Task PauseAfterLostCall()
    {
        HasLostCalls = true;
        return Task.Delay(retryPause);
    }

    public void Dispose()
    {
        foreach (WorkerLink worker in _deliveries.Keys.Where(worker => !worker.IsGone))
        {
            worker.Grain.Forget(id).Ignore();
        }
    }

    private Lazy<Task<bool>> NewDelivery(WorkerLink worker) => new(() => Send(worker));

    private async Task<bool> Send(WorkerLink worker)
    {
        int received = 0;
        while (received < bytes.Length && !worker.IsGone && !isOver())
        {
            try
            {
                received = await worker.Grain.Load(id, bytes.Length, received, bytes[received..(received + Math.Min(PartLength, bytes.Length - received))]);
            }
            catch (Exception exception) when (WorkerLink.IsLostCall(exception))
            {
                await PauseAfterLostCall();
            }
            catch (Exception exception)
            {
                throw new ClusterException($"The worker {worker.Name} could not load the instance: {exception.Message}");
            }
        }

        return received == bytes.Length;
    }
}
