export { ContactMessage } from './contact-message.entity';
export { ContactModule } from './contact.module';
