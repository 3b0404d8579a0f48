using System.Net;
using System.Net.Sockets;
using Orleans.Configuration;

namespace Reheat.Cluster.Workers;

/// <summary>Where a worker listens for other workers and for clients.</summary>
internal sealed record Ports(IPEndPoint Workers, IPEndPoint Clients)
{
    public static Ports Choose(IPEndPoint listen, ClusterSettings settings)
    {
        if (listen.Address.Equals(IPAddress.Any) || listen.Address.Equals(IPAddress.IPv6Any))
        {
            throw new ClusterException($"A worker cannot listen on {listen.Address}. Give the one address at which the other machines reach it.");
        }

        if (!IPAddress.IsLoopback(listen.Address) && !settings.MayLeaveLoopback)
        {
            throw new ClusterException(
                $"{listen.Address} is not a loopback address, so anyone who can reach it could use this worker. Give --certificate for mutual TLS, or --trusted-network.");
        }

        if (listen.Port == IPEndPoint.MaxPort)
        {
            throw new ClusterException("A worker also listens on the next port, so its port must be below 65535.");
        }

        using Socket workers = Bind(listen);
        using Socket clients = Bind(new(listen.Address, listen.Port == 0 ? 0 : listen.Port + 1));
        return new((IPEndPoint)workers.LocalEndPoint!, (IPEndPoint)clients.LocalEndPoint!);
    }

    public void Configure(EndpointOptions options)
    {
        options.AdvertisedIPAddress = Workers.Address;
        (options.SiloListeningEndpoint, options.SiloPort) = (Workers, Workers.Port);
        (options.GatewayListeningEndpoint, options.GatewayPort) = (Clients, Clients.Port);
    }

    private static Socket Bind(IPEndPoint endpoint)
    {
        var socket = new Socket(endpoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            socket.Bind(endpoint);
            return socket;
        }
        catch (SocketException exception)
        {
            socket.Dispose();
            throw new ClusterException($"Cannot listen on {endpoint}: {exception.Message}.");
        }
    }
}
