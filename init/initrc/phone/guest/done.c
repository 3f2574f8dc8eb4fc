/* Stands for a program that `exec` waits for, and that would wait for a phone's hardware. */
int main(void)
{
    return 0;
}
