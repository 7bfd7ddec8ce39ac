using System.Runtime.InteropServices;
using Meshgate.Client.Output;

namespace Meshgate.Client;

/// <summary>
/// Ctrl-C. It ends the program at once, except the first time after a command has asked to <see cref="Catch"/> it.
/// </summary>
internal sealed class Interrupt : IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly PosixSignalRegistration _registration;
    private readonly Terminal _terminal;
    private volatile string? _notice;

    public Interrupt(Terminal terminal)
    {
        _terminal = terminal;
        _registration = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
    }

    /// <param name="notice">Tells the user what the command does about it.</param>
    /// <returns>A token that the first Ctrl-C cancels.</returns>
    public CancellationToken Catch(string notice)
    {
        _notice = notice;
        return _stop.Token;
    }

    public void Dispose()
    {
        _registration.Dispose();
        _stop.Dispose();
    }

    private void OnSignal(PosixSignalContext context)
    {
        context.Cancel = true;
        if (_notice is null || _stop.IsCancellationRequested)
        {
            _terminal.Note("Interrupted.");
            Environment.Exit(ExitCode.Interrupted);
        }

        _terminal.Note($"{_notice} Press Ctrl-C again to quit at once.");
        _stop.Cancel();
    }
}
